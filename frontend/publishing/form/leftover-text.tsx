import { useParams } from 'wouter';
import { useUser } from '../../session/session.ts';
import { CopyButton } from '../../ui/copy-button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { keptForms } from './kept-forms.ts';

/** What was typed into a post that has been deleted somewhere else. */
export function LeftoverText() {
  const { id = '' } = useParams();
  const { title, url, text, firstComment } = keptForms(useUser().id, id)[0]?.form ?? {};
  const typed = [title, url, text, firstComment].filter(Boolean).join('\n\n');
  return (
    typed && (
      <Notice
        title="What you had typed, and not saved"
        action={<CopyButton text={typed}>Copy it</CopyButton>}
      >
        <p className="leftover-text" dir="auto">
          {typed}
        </p>
      </Notice>
    )
  );
}
