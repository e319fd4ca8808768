import { useState } from 'react';
import { api } from '../../api/client.ts';
import { useChange } from '../../api/hooks.ts';
import type { Post } from '../../posts/post.ts';
import { toastError } from '../../ui/toast.tsx';
import type { ListAddress } from './list-address.ts';

const LARGEST_PAGE = 100;
export const MOST_SELECTED = 1000;

async function allMatching(query: ListAddress['query']): Promise<Post[]> {
  const all: Post[] = [];
  for (let page = 0; all.length === page * LARGEST_PAGE && all.length < MOST_SELECTED; page++)
    all.push(...(await api('GET /api/scheduledPosts', { query: { ...query, page, size: LARGEST_PAGE } })));
  return all;
}

/** It outlasts paging and sorting. A new filter ends it, so that nothing is acted on that the list would not show. */
export function useSelection({ query }: ListAddress, shown: Post[]) {
  const filter = JSON.stringify([query.state, query.subreddit, query.search, query.connectionId]);
  const [selection, setSelection] = useState({ filter, posts: [] as Post[] });
  if (selection.filter !== filter) setSelection({ filter, posts: [] });
  const select = (posts: Post[]) => setSelection({ filter, posts });
  const selectAll = useChange(
    async () => {
      const posts = [...new Map((await allMatching(query)).map((post) => [post.id, post])).values()];
      setSelection((current) => (current.filter === filter ? { filter, posts } : current));
    },
    { onError: toastError },
  );

  const posts = selection.posts.map((post) => shown.find(({ id }) => id === post.id) ?? post);
  return {
    posts,
    has: ({ id }: Post) => posts.some((post) => post.id === id),
    set(some: Post[], isOn: boolean) {
      const others = posts.filter(({ id }) => !some.some((post) => post.id === id));
      select(isOn ? [...others, ...some] : others);
    },
    clear: () => select([]),
    selectAll,
  };
}

export type Selection = ReturnType<typeof useSelection>;
