import { api, type BodyOf } from '../../api/client.ts';
import type { Post } from '../../posts/post.ts';
import { DurationField } from '../../time/duration-field.tsx';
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

const MINUTES_IN_A_DAY = 1440;
const DIRECTIONS = [
  { value: 'later', label: 'Later' },
  { value: 'earlier', label: 'Earlier' },
] as const;

interface BulkProps {
  posts: Post[];
  /** With the posts that were left as they were. */
  onDone: (refusals: Refusal[]) => void;
}

export function BulkBar({ posts, onDone }: BulkProps) {
  const { values, field } = useFields({
    direction: 'later' as 'later' | 'earlier',
    minutes: MINUTES_IN_A_DAY,
  });
  const those = count(posts.length, 'post');

  async function run(
    done: string,
    body: Omit<BodyOf<'POST /api/scheduledPosts/bulk'>, 'ids'>,
    targets = posts,
  ) {
    const ids = targets.map(({ id }) => id);
    const results =
      ids.length > 0 ? await api('POST /api/scheduledPosts/bulk', { body: { ...body, ids } }) : [];
    const refusals = posts.flatMap((post) => {
      const result = results.find(({ id }) => id === post.id);
      return result?.isDone ? [] : { post, reason: result?.detail ?? 'Only a scheduled post can be moved.' };
    });
    if (refusals.length < posts.length) toast(`${done} ${count(posts.length - refusals.length, 'post')}.`);
    onDone(refusals);
  }

  function move() {
    const minutes = values.direction === 'later' ? values.minutes : -values.minutes;
    // Whole days keep the local time across a clock change.
    const by = minutes % MINUTES_IN_A_DAY === 0 ? { days: minutes / MINUTES_IN_A_DAY } : { minutes };
    // Moving a failed or skipped post would send it, which nobody expects of a shift.
    return run(
      'Moved',
      { action: 'move', ...by },
      posts.filter(({ state }) => state === 'scheduled'),
    );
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
        <Segmented {...field('direction')} label="Direction" options={DIRECTIONS} />
        <DurationField {...field('minutes')} label="By" />
      </ConfirmButton>
      <ConfirmButton
        label={`Delete ${those}`}
        button={{ size: 'small' }}
        title={`Delete ${those}?`}
        confirmLabel={`Delete ${those}`}
        onConfirm={() => run('Deleted', { action: 'cancel' })}
      >
        What has not gone out will not, and Reprise forgets the text and history. What is on Reddit stays
        there. This cannot be undone.
      </ConfirmButton>
      <Button size="small" variant="quiet" onClick={() => onDone([])}>
        Clear
      </Button>
    </section>
  );
}
