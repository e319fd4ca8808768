import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { type Post, pollInterval } from '../posts/post.ts';
import { DAY, formatDay, fromLocal, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import type { Period } from './period.ts';

/** At a local time: a post, a repeat's occurrence that has no post yet, or else a free queue slot. */
export interface Entry {
  date: string;
  post?: Post;
  occurrence?: { repeatId: string; title: string; subreddit: string };
}

const PAGE_SIZE = 100;

async function postsIn({ start, end }: Period): Promise<Post[]> {
  // A day's margin covers every zone.
  const [from, to] = [Date.parse(start) - DAY, Date.parse(end) + 2 * DAY].map((at) =>
    new Date(at).toISOString(),
  );
  const posts: Post[] = [];
  for (let page = 0; posts.length === page * PAGE_SIZE; page++) {
    posts.push(...(await api('GET /api/scheduledPosts', { query: { from, to, page, size: PAGE_SIZE } })));
  }
  return posts;
}

async function occurrencesUntil(end: string, today: string) {
  const days = (Date.parse(end) - Date.parse(today)) / DAY + 2;
  if (days < 2) return [];
  const repeats = await api('GET /api/repeats', { query: { size: PAGE_SIZE } });
  const query = { size: Math.min(days, PAGE_SIZE) };
  const lists = repeats
    .filter(({ nextDate }) => nextDate !== null)
    .map(async ({ id, subreddit }) => {
      const coming = await api('GET /api/repeats/{id}/occurrences', { params: { id }, query });
      return coming
        .filter(({ isSkipped, postId }) => !isSkipped && !postId)
        .map((one) => ({ ...one, repeatId: id, subreddit }));
    });
  return (await Promise.all(lists)).flat();
}

export function useEntries(period: Period) {
  const { zone, now, today } = useTime();
  const queue = useApi('GET /api/queue').data;
  const query = useQuery({
    queryKey: ['calendar', period.start, period.end],
    queryFn: () => postsIn(period),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => pollInterval(state.data, now),
  });

  const posts = (query.data ?? []).flatMap((post) =>
    post.submissionDate ? { post, date: toLocal(post.submissionDate, zone) } : [],
  );
  const coming = useQuery({
    queryKey: ['occurrences', period.end],
    queryFn: () => occurrencesUntil(period.end, today),
  });
  const occurrences = (coming.data ?? []).map((occurrence) => ({
    occurrence,
    date: toLocal(occurrence.submissionDate, zone),
  }));
  const taken = new Set([
    ...occurrences.map(({ date }) => date),
    ...posts.filter(({ post }) => post.state !== 'skipped').map(({ date }) => date),
    ...(queue?.upcoming ?? [])
      .filter(({ isFree }) => !isFree)
      .map(({ submissionDate }) => toLocal(submissionDate, zone)),
  ]);
  const slots = period.days.flatMap((day) => {
    const name = formatDay(day, { weekday: 'long' }).toLowerCase();
    return (queue?.slots ?? [])
      .filter(({ weekday }) => weekday === name)
      .map(({ time }) => ({ date: `${day} ${time}` }));
  });
  const entries: Entry[] = [
    ...posts,
    ...occurrences,
    ...slots.filter(({ date }) => !taken.has(date) && fromLocal(date, zone) > now),
  ];
  return { query, entries, hasSlots: queue?.slots.length !== 0 };
}
