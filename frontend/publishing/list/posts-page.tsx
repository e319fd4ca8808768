import { Feather, Plus, SearchX } from 'lucide-react';
import { useEffect, useEffectEvent, useState } from 'react';
import { usePagedApi } from '../../api/hooks.ts';
import { ConnectPrompt } from '../../connections/connect-prompt.tsx';
import { pollInterval } from '../../posts/post.ts';
import { onUsersClock } from '../../time/local-time.ts';
import { useTime } from '../../time/time.tsx';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { count } from '../../ui/count.ts';
import { SelectField } from '../../ui/fields.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { EmptyState, Loaded } from '../../ui/states.tsx';
import { Pager } from '../../ui/table.tsx';
import { BulkBar, type Refusal } from './bulk-bar.tsx';
import { Filters } from './filters.tsx';
import { PAGE_SIZES, useListAddress } from './list-address.ts';
import { PostsTable } from './posts-table.tsx';
import { MOST_SELECTED, type Selection, useSelection } from './use-selection.ts';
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

function SelectAll({ selection: { posts, selectAll }, total }: { selection: Selection; total: number }) {
  if (posts.length === 0 || posts.length >= Math.min(total, MOST_SELECTED)) return null;
  return (
    <Button
      size="small"
      className="select-all"
      isBusy={selectAll.isPending}
      onClick={() => selectAll.mutate()}
    >
      {total > MOST_SELECTED
        ? `Select the first ${MOST_SELECTED.toLocaleString('en')}`
        : `Select all ${total}`}{' '}
      that match
    </Button>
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
  const selection = useSelection(address, list.data?.items ?? []);
  const [refusals, setRefusals] = useState<Refusal[]>([]);
  // A change can empty the last page. The one before it is then the nearest.
  const lastPage =
    list.data && !list.isPlaceholderData
      ? Math.max(Math.ceil(list.data.total / query.size) - 1, 0)
      : query.page;
  const turnTo = useEffectEvent((page: number) => change({ page }, { replace: true }));
  useEffect(() => {
    if (query.page > lastPage) turnTo(lastPage);
  }, [query.page, lastPage]);
  const isBlank = list.data?.total === 0 && !isFiltered && !list.isPlaceholderData;

  function finish(left: Refusal[]) {
    setRefusals(left);
    selection.clear();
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
                “{post.title}”: {onUsersClock(reason.replace(/^date: /, ''))}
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
                <PostsTable posts={items} address={address} selection={selection} />
              ) : (
                <NoPosts isFiltered={isFiltered || query.page > 0} />
              )}
              <Pager
                page={query.page}
                size={query.size}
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
      {(list.data?.total ?? 0) > PAGE_SIZES[0] && (
        <div className="page-size">
          <SelectField
            label="Posts on a page"
            options={PAGE_SIZES.map((size) => ({ value: `${size}`, label: `${size}` }))}
            value={String(query.size)}
            onChange={(size) =>
              change({ size: Number(size), page: Math.floor((query.page * query.size) / Number(size)) })
            }
          />
        </div>
      )}
      {selection.posts.length > 0 && (
        <div className="selection-bars">
          <SelectAll selection={selection} total={list.data?.total ?? 0} />
          <BulkBar posts={selection.posts} onDone={finish} />
        </div>
      )}
    </Page>
  );
}
