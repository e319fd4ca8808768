import type { ReactNode } from 'react';
import { useParams } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { type Post, pollInterval } from './post.ts';

/** Loads the post that the address names, and keeps it current. */
export function PostAtAddress({
  children,
  ifGone,
}: {
  children: (post: Post) => ReactNode;
  ifGone?: ReactNode;
}) {
  const { id = '' } = useParams();
  const { now } = useTime();
  const query = useApi(
    'GET /api/scheduledPosts/{id}',
    { params: { id } },
    { refetchInterval: (post) => post !== undefined && pollInterval([post], now) },
  );
  if (query.error?.status !== 404 && query.error?.status !== 403)
    return <Loaded query={query}>{children}</Loaded>;
  return (
    <Page title="No such post" description="It was deleted, or it belongs to another account.">
      {ifGone}
      <ButtonLink href="/posts">See all posts</ButtonLink>
    </Page>
  );
}
