import { Check, ExternalLink as ExternalIcon } from 'lucide-react';
import { useState } from 'react';
import { useChange } from '../api/hooks.ts';
import { plainWords } from '../posts/plain-words.ts';
import { readStored, writeStored } from '../session/storage.ts';
import { NotesSummary } from '../subreddits/notes-summary.tsx';
import { MINUTE } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button, ButtonLink, ExternalLink } from '../ui/button.tsx';
import { CopyButton, copy } from '../ui/copy-button.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { answer, byLink } from './answer.ts';
import { RescheduleButton, SkipButton, SnoozeButton } from './answer-buttons.tsx';
import { ImageFiles } from './image-files.tsx';
import { MissedNotice } from './missed-notice.tsx';
import { LinkField, usePostedAt } from './posted-fields.tsx';
import type { Reminder, ReminderProps } from './reminder.ts';

const OPENINGS = 'reddit-opened-at';
const JUST_NOW = 20 * MINUTE;

/** When the form was opened for this attempt. It is stored, since a phone may unload this page while the form is in front. */
function useOpenedAt({ id, attemptNumber }: Reminder, now: number) {
  const attempt = `${id}/${attemptNumber}`;
  const stored = () => readStored<[attempt: string, at: number][]>(OPENINGS) ?? [];
  const [openedAt, setOpenedAt] = useState(() => stored().find(([known]) => known === attempt)?.[1]);
  function noteOpened() {
    writeStored(OPENINGS, [[attempt, now], ...stored()].slice(0, 20));
    setOpenedAt(now);
  }
  return { openedAt, noteOpened };
}

function Parts(props: ReminderProps) {
  const { title, url, text, flairText, firstComment } = props.reminder;
  const parts = { Title: title, Link: url, Text: text, Flair: flairText, 'First comment': firstComment };
  return (
    <Card
      title="Copy and paste"
      description={`For whatever ${props.reminder.networkName}’s form leaves empty.`}
      isFlush
    >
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

function describeFilledIn({ url, leftOut }: Reminder): string {
  const hasLink = url && !leftOut.includes('url');
  if (leftOut.includes('title')) return hasLink ? 'The link is filled in.' : '';
  return hasLink ? 'The title and the link are filled in.' : 'The title is filled in.';
}

export function PostTask(props: ReminderProps) {
  const { reminder } = props;
  const { submitUrl, steps, attemptNote, leftOut, text, place, notes, rulesUrl, dueAt, timezone } = reminder;
  const to = byLink(props);
  const { now } = useTime();
  const { openedAt, noteOpened } = useOpenedAt(reminder, now);
  const [isCopied, setCopied] = useState(false);
  const [link, setLink] = useState('');
  const postedAt = usePostedAt(dueAt, timezone, openedAt !== undefined && now - openedAt < JUST_NOW);
  const posted = useChange(async () => answer(to, 'posted', { url: link, postedAt: postedAt.read() }));

  function open() {
    noteOpened();
    // The form may ignore the text. If the browser will not copy, the button below still can.
    if (text)
      copy(text).then(
        () => setCopied(true),
        () => {},
      );
  }
  return (
    <>
      {attemptNote && <Notice>{plainWords(attemptNote)}</Notice>}
      <MissedNotice {...props} />
      <Card>
        <div className="stack-tight">
          <ButtonLink
            href={submitUrl}
            variant={openedAt ? 'secondary' : 'primary'}
            size="large"
            onClick={open}
          >
            Open {reminder.networkName} <ExternalIcon />
          </ButtonLink>
          <p className="muted small" role="status">
            {describeFilledIn(reminder)}{' '}
            {text && (isCopied ? 'The text is copied.' : 'This also copies the text.')}
          </p>
        </div>
        {steps.length > 0 && (
          <div>
            <h2 className="reminder-label">In {reminder.networkName}’s form</h2>
            <ol className="reminder-steps">
              {steps.map((step) => (
                <li key={step}>{step}</li>
              ))}
            </ol>
          </div>
        )}
        {text && leftOut.includes('text') && <CopyButton text={text}>Copy the whole text</CopyButton>}
        <div className="stack-tight">
          <NotesSummary notes={notes} />
          {rulesUrl && (
            <ExternalLink className="small" href={rulesUrl}>
              Read the rules of {place}
            </ExternalLink>
          )}
        </div>
      </Card>
      <Card>
        <Form onSubmit={() => posted.mutate()} error={posted.error}>
          <LinkField value={link} onChange={setLink} />
          {postedAt.fields}
          <Button
            type="submit"
            variant={openedAt ? 'primary' : 'secondary'}
            size="large"
            isBusy={posted.isPending}
          >
            <Check /> I posted it
          </Button>
        </Form>
        <div className="reminder-choices">
          <SnoozeButton to={to} />
          <SkipButton to={to} what="post">
            Reprise stops reminding you. You can give it a new time later.
          </SkipButton>
          <RescheduleButton to={to} timezone={timezone} />
        </div>
      </Card>
      <Parts {...props} />
    </>
  );
}
