import { useState } from 'react';
import { useChange } from '../api/hooks.ts';
import { DateTimeField } from '../time/date-time-field.tsx';
import { toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { toastError } from '../ui/toast.tsx';
import { type Addressee, answer } from './answer.ts';
import { LinkField, readPostedAt } from './posted-fields.tsx';
import { type Goal, useScoreFields } from './score-fields.tsx';

/* What can be added to a post that is up, at any time. */

interface PostedProps {
  to: Addressee;
  link: string | null;
  postedAt: string;
  timezone?: string;
}

export function CorrectPostedButton({ to, link, postedAt, timezone }: PostedProps) {
  const { zone } = useTime(timezone);
  const shown = toLocal(postedAt, zone);
  const [url, setUrl] = useState(link ?? '');
  const [date, setDate] = useState(shown);
  const save = async () =>
    answer(to, 'posted', { url, postedAt: date === shown ? postedAt : readPostedAt(date, zone) }, 'Saved.');
  return (
    <ConfirmButton
      label={link ? 'Correct link or time' : 'Add the link'}
      title="Where and when it was posted"
      confirmLabel="Save"
      variant="primary"
      onConfirm={save}
    >
      <LinkField value={url} onChange={setUrl} />
      <DateTimeField name="postedAt" label="Posted at" value={date} onChange={setDate} />
    </ConfirmButton>
  );
}

interface WhenProps {
  to: Addressee;
  dueAt: string;
  answeredAt: string;
}

/** A message's button cannot ask when, so a late press is asked about here. */
export function WhenPosted({ to, dueAt, answeredAt }: WhenProps) {
  const { formatShort } = useTime();
  const save = useChange((postedAt: string) => answer(to, 'posted', { postedAt }, 'Saved.'), {
    onError: toastError,
  });
  return (
    <fieldset>
      <legend>You answered late. When did it go up?</legend>
      <div className="row">
        {[dueAt, answeredAt].map((at) => (
          <Button key={at} size="small" disabled={save.isPending} onClick={() => save.mutate(at)}>
            {formatShort(at)}
          </Button>
        ))}
      </div>
    </fieldset>
  );
}

/** `goal` is given when the score will be judged by it. */
export function ScoreButton({
  to,
  goal,
  hasScore,
  label = hasScore ? 'Update the score' : 'Enter the score',
}: {
  to: Addressee;
  goal?: Goal | undefined;
  hasScore?: boolean;
  label?: string;
}) {
  const { fields, read } = useScoreFields(goal);
  return (
    <ConfirmButton
      label={label}
      title="How is it doing?"
      confirmLabel="Save the score"
      variant="primary"
      onConfirm={async () => answer(to, 'score', read())}
    >
      {fields}
    </ConfirmButton>
  );
}

/** While a further attempt is planned, or was skipped, the one that missed may still be up. */
export const EarlierScoreButton = ({ to }: { to: Addressee }) => (
  <ScoreButton to={to} label="Score the last attempt" />
);
