import { lazy, Suspense, useState } from 'react';
import { Link } from 'wouter';
import { useApi } from '../../api/hooks.ts';
import { useConnections } from '../../connections/connections.ts';
import { BestTimes } from '../../results/best-times.tsx';
import { useSettledName } from '../../subreddits/subreddit-name.ts';
import { DateTimeField } from '../../time/date-time-field.tsx';
import { fromLocal, toLocal } from '../../time/local-time.ts';
import { Time, useTime } from '../../time/time.tsx';
import { count } from '../../ui/count.ts';
import { Segmented } from '../../ui/fields.tsx';
import type { PostFormState, Values } from './values.ts';

const TIMINGS = [
  { value: 'date', label: 'At a time' },
  { value: 'queue', label: 'Next free slot' },
  { value: 'now', label: 'Now' },
] as const;

const nameOf = (zone: string) => zone.replaceAll('_', ' ');

const ZoneSelect = lazy(async () => ({ default: (await import('../../time/zone-select.tsx')).ZoneSelect }));

/** When the form would have the post go out, if that is known. */
export function useDueAt(
  { timing, date, timezone, subreddit, connectionId }: Values,
  postId: string | undefined,
): number | undefined {
  const { now } = useTime();
  const query = { subreddit: useSettledName(subreddit, useConnections().byId(connectionId).server), postId };
  const input = query.subreddit && timing === 'queue' ? { query } : {};
  const nextFree = useApi('GET /api/queue', input, { keepPrevious: true }).data?.nextFree;
  const at =
    timing === 'now' ? now : timing === 'queue' ? Date.parse(nextFree ?? '') : fromLocal(date, timezone);
  return Number.isNaN(at) ? undefined : at;
}

function usePostsLeft(at: number | undefined): string {
  const { zone } = useTime();
  const date = at === undefined ? undefined : toLocal(at, zone).slice(0, 10);
  const isPlausible = /^[2-9]\d{3}-/.test(date ?? '');
  const { data } = useApi(
    'GET /api/scheduledPosts/dailyLimit',
    { query: { date } },
    { enabled: isPlausible },
  );
  return data?.limit && data.left !== null
    ? `${data.left} of ${count(data.limit, 'post')} left that day.`
    : '';
}

export function WhenFields({
  form: { values, field, set },
  postId,
}: {
  form: PostFormState;
  postId?: string;
}) {
  const at = useDueAt(values, postId);
  const postsLeft = usePostsLeft(at);
  const [isPickingZone, setPickingZone] = useState(false);
  const slotsLink = (words: string) => <Link href="/settings/queue">{words}</Link>;
  return (
    <div className="stack-tight">
      <Segmented {...field('timing')} label="When" options={TIMINGS} />
      {values.timing === 'date' && (
        <>
          <DateTimeField
            {...field('date')}
            label="Date"
            isLabelHidden
            hint={
              <>
                Time zone:{' '}
                <button
                  type="button"
                  className="text-button"
                  aria-expanded={isPickingZone}
                  onClick={() => setPickingZone(!isPickingZone)}
                >
                  {nameOf(values.timezone)}
                </button>
                . {postsLeft}
              </>
            }
          />
          {isPickingZone && (
            <Suspense>
              <ZoneSelect {...field('timezone')} label="Time zone of this post" />
            </Suspense>
          )}
          <BestTimes
            subreddit={values.subreddit}
            connectionId={values.connectionId}
            timezone={values.timezone}
            onPick={(date) => set({ date })}
          />
        </>
      )}
      {values.timing === 'queue' &&
        (at === undefined ? (
          <p className="muted small">
            Your queue has no free slot for this post. {slotsLink('Set your weekly slots')}; this form will
            keep.
          </p>
        ) : (
          <p className="muted small">
            That is <Time value={at} isInline />. {postsLeft} {slotsLink('Change my slots')}
          </p>
        ))}
      {values.timing === 'now' && postsLeft && (
        <p className="muted small">{postsLeft.replace('that day', 'today')}</p>
      )}
    </div>
  );
}
