import { Feather, Plus, SearchX } from 'lucide-react';
import { useState } from 'react';
import { usePagedApi } from '../../api/hooks.ts';
import { pollInterval } from '../../posts/post.ts';
import { ConnectPrompt } from '../../reddit/connect-prompt.tsx';
import { useTime } from '../../time/time.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { count } from '../../ui/count.ts';
import { Notice } from '../../ui/notice.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { EmptyState, Loaded } from '../../ui/states.tsx';
import { Pager } from '../../ui/table.tsx';
import { BulkBar, type Refusal } from './bulk-bar.tsx';
import { Filters } from './filters.tsx';
import { PAGE_SIZE, useListAddress } from './list-address.ts';
import { PostsTable } from './posts-table.tsx';
import './list.css';

function NoPosts({ isFiltered }: { isFiltered: boolean }) {
  if (isFiltered) {
    return (
      <EmptyState
        icon={SearchX}
        title="No posts match"
        action={<ButtonLink href="/posts">Show all posts</ButtonLink>}
      />
    );
  }
  const actions = (
    <>
      <ButtonLink href="/posts/new" variant="primary">
        <Plus /> Write a post
      </ButtonLink>
      <ButtonLink href="/import">Import a spreadsheet</ButtonLink>
    </>
  );
  return (
    <EmptyState icon={Feather} title="No posts yet" action={actions}>
      Everything that you schedule shows here, with how it did.
    </EmptyState>
  );
}

export function PostsPage() {
  const { now, zoneName } = useTime();
  const address = useListAddress();
  const { query, change, isFiltered } = address;
  const list = usePagedApi(
    'GET /api/scheduledPosts',
    { query },
    { refetchInterval: (page) => pollInterval(page?.items, now) },
  );
  const [selected, setSelected] = useState<string[]>([]);
  const [refusals, setRefusals] = useState<Refusal[]>([]);
  // Only what is in sight is acted on.
  const chosen = list.data?.items.filter(({ id }) => selected.includes(id)) ?? [];
  const isBlank = list.data?.total === 0 && !isFiltered && !list.isPlaceholderData;

  function finish(left: Refusal[]) {
    setRefusals(left);
    setSelected([]);
    if (left.length > 0) scrollTo(0, 0);
  }
  return (
    <Page title="Posts" description={`Times are in ${zoneName}.`}>
      <ConnectPrompt />
      {refusals.length > 0 && (
        <Notice tone="warning" title={`${count(refusals.length, 'post')} did not change`}>
          <ul>
            {refusals.map(({ post, reason }) => (
              <li key={post.id}>
                “{post.title}”: {reason.replace(/^date: /, '')}
              </li>
            ))}
          </ul>
        </Notice>
      )}
      {!isBlank && <Filters address={address} />}
      <Card isFlush>
        <Loaded query={list}>
          {({ items, total }) => (
            <>
              {items.length > 0 ? (
                <PostsTable posts={items} address={address} selected={selected} onSelect={setSelected} />
              ) : (
                <NoPosts isFiltered={isFiltered || query.page > 0} />
              )}
              <Pager
                page={query.page}
                size={PAGE_SIZE}
                total={total}
                onChange={(page) => {
                  change({ page });
                  scrollTo(0, 0);
                }}
              />
            </>
          )}
        </Loaded>
      </Card>
      {chosen.length > 0 && <BulkBar posts={chosen} onDone={finish} />}
    </Page>
  );
}
