import { api, type BodyOf, type ResponseOf } from '../../api/client.ts';
import type { Post } from '../../posts/post.ts';
import { DateTimeField } from '../../time/date-time-field.tsx';
import { DurationField } from '../../time/duration-field.tsx';
import { addDays } from '../../time/local-time.ts';
import { useTime } from '../../time/time.tsx';
import { Button } from '../../ui/button.tsx';
import { count } from '../../ui/count.ts';
import { ConfirmButton } from '../../ui/dialog.tsx';
import { Segmented } from '../../ui/fields.tsx';
import { useFields } from '../../ui/form.tsx';
import { toast } from '../../ui/toast.tsx';

export interface Refusal {
  post: Post;
  reason: string;
}

const MOST_AT_ONCE = 100;
const MINUTES_IN_A_DAY = 1440;
const DIRECTIONS = [
  { value: 'later', label: 'Later' },
  { value: 'earlier', label: 'Earlier' },
  { value: 'date', label: 'To a time' },
] as const;

interface BulkProps {
  posts: Post[];
  /** With the posts that were left as they were. */
  onDone: (refusals: Refusal[]) => void;
}

export function BulkBar({ posts, onDone }: BulkProps) {
  const { today, zone } = useTime();
  const { values, field } = useFields({
    direction: 'later' as (typeof DIRECTIONS)[number]['value'],
    date: `${addDays(today, 1)} 09:00`,
    minutes: MINUTES_IN_A_DAY,
  });
  const directions = posts.length > MOST_AT_ONCE ? DIRECTIONS.slice(0, 2) : DIRECTIONS;
  const direction = directions.some(({ value }) => value === values.direction) ? values.direction : 'later';
  const those = count(posts.length, 'post');

  const hasWaiting = posts.some(({ awaiting, attention }) => awaiting === 'post' || attention === 'notSent');

  async function run(done: string, body: Omit<BodyOf<'POST /api/scheduledPosts/bulk'>, 'ids'>) {
    const results: ResponseOf<'POST /api/scheduledPosts/bulk'> = [];
    let failure = '';
    for (let start = 0; start < posts.length && !failure; start += MOST_AT_ONCE) {
      const ids = posts.slice(start, start + MOST_AT_ONCE).map(({ id }) => id);
      const batch = await api('POST /api/scheduledPosts/bulk', { body: { ...body, ids } }).catch(
        (error: Error) => {
          // With some done, trying all of them again would move those twice.
          if (start === 0) throw error;
          failure = error.message;
          return [];
        },
      );
      results.push(...batch);
    }
    const refusals = posts.flatMap((post) => {
      const result = results.find(({ id }) => id === post.id);
      return result?.isDone ? [] : { post, reason: result?.detail ?? failure };
    });
    if (refusals.length < posts.length) toast(`${done} ${count(posts.length - refusals.length, 'post')}.`);
    onDone(refusals);
  }

  function move() {
    if (direction === 'date')
      return run('Moved', { action: 'reschedule', date: values.date, timezone: zone });
    const minutes = direction === 'later' ? values.minutes : -values.minutes;
    // Whole days keep the local time across a clock change.
    const by = minutes % MINUTES_IN_A_DAY === 0 ? { days: minutes / MINUTES_IN_A_DAY } : { minutes };
    return run('Moved', { action: 'move', ...by });
  }

  return (
    <section className="bulk-bar" aria-label="Selected posts">
      <strong role="status">{posts.length} selected</strong>
      <ConfirmButton
        label="Move"
        button={{ size: 'small' }}
        title={`Move ${those}`}
        confirmLabel="Move"
        variant="primary"
        onConfirm={move}
      >
        <Segmented {...field('direction')} label="Direction" value={direction} options={directions} />
        {direction === 'date' ? (
          <DateTimeField
            {...field('date')}
            label="The first goes at"
            hint="The others keep their distance from it."
          />
        ) : (
          <DurationField {...field('minutes')} label="By" />
        )}
      </ConfirmButton>
      {hasWaiting && (
        <>
          <ConfirmButton
            label="Mark as posted"
            button={{ size: 'small' }}
            title={`Mark ${those} as posted?`}
            confirmLabel="Mark as posted"
            variant="primary"
            onConfirm={() => run('Marked as posted:', { action: 'posted' })}
          >
            Each counts as posted at the time when it was due. Its own page can correct that, or undo it.
          </ConfirmButton>
          <ConfirmButton
            label="Skip"
            button={{ size: 'small' }}
            title={`Skip ${those}?`}
            confirmLabel={`Skip ${those}`}
            variant="primary"
            onConfirm={() => run('Skipped', { action: 'skip' })}
          >
            They stay in your list, and you can give them a new time later.
          </ConfirmButton>
        </>
      )}
      <ConfirmButton
        label={`Delete ${those}`}
        button={{ size: 'small' }}
        title={`Delete ${those}?`}
        confirmLabel={`Delete ${those}`}
        onConfirm={() => run('Deleted', { action: 'cancel' })}
      >
        What has not gone out will not, and Reprise forgets the text and history. What is posted stays up.
        This cannot be undone.
      </ConfirmButton>
      <Button size="small" variant="quiet" onClick={() => onDone([])}>
        Clear
      </Button>
    </section>
  );
}
