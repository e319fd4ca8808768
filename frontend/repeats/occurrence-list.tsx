import './repeats.css';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Loaded } from '../ui/states.tsx';
import { toastError } from '../ui/toast.tsx';

type Occurrence = ResponseOf<'GET /api/repeats/{id}/occurrences'>[number];

const SKIP = 'PUT /api/repeats/{id}/occurrences/{day}';
const FIRST_SHOWN = 4;
const MOST_SHOWN = 100;

function OccurrenceRow({ id, occurrence }: { id: string; occurrence: Occurrence }) {
  const { day, title, submissionDate, isSkipped, isEdited } = occurrence;
  const params = { id, day };
  const [, navigate] = useLocation();
  const skip = useApiMutation(SKIP, { onError: toastError });
  const edit = useApiMutation('POST /api/repeats/{id}/occurrences/{day}/post', {
    onSuccess: (post) => navigate(`/posts/${post.id}/edit`),
    onError: toastError,
  });
  const look = (verb: string) =>
    ({ size: 'small', variant: 'quiet', 'aria-label': `${verb} ${day}` }) as const;
  const verb = isSkipped ? 'Bring back' : 'Skip';

  return (
    <li className="occurrence">
      <span>
        <Time value={submissionDate} />
      </span>
      <span className={isSkipped ? 'muted' : undefined}>
        {title} {isSkipped ? <Badge>Skipped</Badge> : isEdited && <Badge tone="info">Edited</Badge>}
      </span>
      <div className="row">
        {!isSkipped && (
          <Button {...look('Edit')} isBusy={edit.isPending} onClick={() => edit.mutate({ params })}>
            Edit
          </Button>
        )}
        {isEdited && !isSkipped ? (
          <ConfirmButton
            label="Skip"
            button={look('Skip')}
            title="Skip this one?"
            confirmLabel="Skip it"
            onConfirm={() => api(SKIP, { params, body: { isSkipped: true } })}
          >
            The changes that you made to this post are lost.
          </ConfirmButton>
        ) : (
          <Button
            {...look(verb)}
            isBusy={skip.isPending}
            onClick={() => skip.mutate({ params, body: { isSkipped: !isSkipped } })}
          >
            {verb}
          </Button>
        )}
      </div>
    </li>
  );
}

/** While a repeat is paused, only the occurrences that were edited by themselves still go out. */
export function OccurrenceList({ id, isPaused }: { id: string; isPaused: boolean }) {
  const [size, setSize] = useState(FIRST_SHOWN);
  const query = { size: isPaused ? MOST_SHOWN : size };
  const coming = useApi(
    'GET /api/repeats/{id}/occurrences',
    { params: { id }, query },
    { keepPrevious: true },
  );
  return (
    <Loaded query={coming}>
      {(all) => {
        const shown = all.filter(({ isEdited, isSkipped }) => !isPaused || (isEdited && !isSkipped));
        if (shown.length === 0) return null;
        return (
          <div className="stack-tight">
            {isPaused && <p className="muted small">Posts that you edited by themselves still go out:</p>}
            <ul className="rows" aria-label="Coming occurrences">
              {shown.map((occurrence) => (
                <OccurrenceRow key={occurrence.day} id={id} occurrence={occurrence} />
              ))}
            </ul>
            {!isPaused && all.length === size && size < MOST_SHOWN && (
              <Button size="small" variant="quiet" onClick={() => setSize(size + 12)}>
                Show later ones
              </Button>
            )}
          </div>
        );
      }}
    </Loaded>
  );
}
