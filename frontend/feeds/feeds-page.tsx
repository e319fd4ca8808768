import { Download, Plus, Rss } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useSearchParams } from 'wouter';
import { apiAddress } from '../api/client.ts';
import { usePagedApi } from '../api/hooks.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { FeedDialog } from './feed-dialog.tsx';
import { FeedRow } from './feed-row.tsx';
import { ImportButton } from './import-button.tsx';

const PAGE_SIZE = 10;

export function FeedsPage() {
  const [search, setSearch] = useSearchParams();
  const page = Math.max(Number.parseInt(search.get('page') ?? '', 10) || 0, 0);
  const feeds = usePagedApi(
    'GET /api/myFeeds',
    { query: { page, size: PAGE_SIZE } },
    { refetchInterval: 60_000 },
  );
  const [isAdding, setAdding] = useState(false);

  const total = feeds.data?.total;
  const lastPage = total === undefined ? page : Math.max(Math.ceil(total / PAGE_SIZE) - 1, 0);
  useEffect(() => {
    if (page > lastPage) setSearch({ page: `${lastPage}` }, { replace: true });
  }, [page, lastPage, setSearch]);

  return (
    <Page
      title="My feeds"
      description="Pick articles from your own feeds in the post form, or have new ones queued for you."
      actions={
        <Button variant="primary" onClick={() => setAdding(true)}>
          <Plus /> Add a feed
        </Button>
      }
    >
      <Card isFlush>
        <Loaded query={feeds}>
          {({ items, total }) =>
            total === 0 ? (
              <EmptyState icon={Rss} title="No feeds yet">
                Add the address of your blog, newsletter or channel, and Reprise finds its feed.
              </EmptyState>
            ) : (
              <>
                <ul className="rows" aria-label="Your feeds">
                  {items.map((feed) => (
                    <FeedRow key={feed.id} feed={feed} />
                  ))}
                </ul>
                <Pager
                  page={page}
                  size={PAGE_SIZE}
                  total={total}
                  onChange={(to) => setSearch({ page: `${to}` })}
                />
              </>
            )
          }
        </Loaded>
      </Card>
      <div className="row">
        <ImportButton />
        {!!total && (
          <ButtonLink variant="quiet" size="small" href={apiAddress('GET /api/myFeeds/export')}>
            <Download /> Export OPML
          </ButtonLink>
        )}
      </div>
      {isAdding && <FeedDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
