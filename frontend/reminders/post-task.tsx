import { Check, ExternalLink } from 'lucide-react';
import { useState } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { readStored, writeStored } from '../session/storage.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { SkipButton, SnoozeButton } from './answer-buttons.tsx';
import { ImageFiles } from './image-files.tsx';
import { DeleteNotice } from './outcome.tsx';
import { answerTo, type ReminderProps } from './reminder.ts';

function Parts(props: ReminderProps) {
  const { title, url, text, flairText, firstComment } = props.reminder;
  const parts = { Title: title, Link: url, Text: text, Flair: flairText, 'First comment': firstComment };
  return (
    <Card title="Copy and paste" description="For whatever Reddit’s form leaves empty." isFlush>
      <ul className="rows">
        {Object.entries(parts).map(
          ([name, value]) =>
            value && (
              <li key={name} className="reminder-part">
                <div>
                  <p className="muted small">{name}</p>
                  <p className="reminder-value">{value}</p>
                </div>
                <CopyButton text={value} aria-label={`Copy ${name.toLowerCase()}`} />
              </li>
            ),
        )}
        <ImageFiles {...props} />
      </ul>
    </Card>
  );
}

export function PostTask(props: ReminderProps) {
  const { id, attemptNumber, submitUrl, byHand, attemptNote, leftOut, text } = props.reminder;
  // A phone may unload this page while Reddit is in front.
  const [storageKey, attempt] = ['opened-reminders', `${id}/${attemptNumber}`];
  const opened = () => readStored<string[]>(storageKey) ?? [];
  const [wasOpened, setOpened] = useState(() => opened().includes(attempt));
  const noteOpened = () => {
    writeStored(storageKey, [attempt, ...opened()].slice(0, 20));
    setOpened(true);
  };
  const [link, setLink] = useState('');
  const posted = useApiMutation('POST /api/reminders/{token}/posted');

  return (
    <>
      {attemptNote && <Notice>{attemptNote}</Notice>}
      <DeleteNotice reminder={props.reminder} />
      <Card>
        <ButtonLink
          href={submitUrl}
          variant={wasOpened ? 'secondary' : 'primary'}
          size="large"
          onClick={noteOpened}
        >
          Open Reddit with this post filled in <ExternalLink />
        </ButtonLink>
        {byHand.length > 0 && (
          <div>
            <h2 className="reminder-label">To do by hand</h2>
            <ul className="reminder-steps">
              {byHand.map((step) => (
                <li key={step}>{step}</li>
              ))}
            </ul>
          </div>
        )}
        {text && leftOut.includes('text') && <CopyButton text={text}>Copy the whole text</CopyButton>}
      </Card>
      <Card>
        <Form onSubmit={() => posted.mutate(answerTo(props, { url: link }))} error={posted.error}>
          <TextField
            name="url"
            label="Link to your post (optional)"
            hint="On Reddit choose Share, then Copy link."
            inputMode="url"
            autoCapitalize="none"
            autoComplete="off"
            value={link}
            onChange={setLink}
          />
          <Button
            type="submit"
            variant={wasOpened ? 'primary' : 'secondary'}
            size="large"
            isBusy={posted.isPending}
          >
            <Check /> I posted it
          </Button>
        </Form>
        <div className="reminder-choices">
          <SnoozeButton {...props} />
          <SkipButton {...props} what="post">
            Reprise stops reminding you. You can give it a new time later.
          </SkipButton>
        </div>
      </Card>
      <Parts {...props} />
    </>
  );
}
