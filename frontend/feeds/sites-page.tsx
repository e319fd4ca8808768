import { Download, Plus, Rss } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useSearchParams } from 'wouter';
import { apiAddress } from '../api/client.ts';
import { usePagedApi } from '../api/hooks.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { Pager } from '../ui/table.tsx';
import { ImportButton } from './import-button.tsx';
import { SiteDialog } from './site-dialog.tsx';
import { SiteRow } from './site-row.tsx';

const PAGE_SIZE = 10;

export function SitesPage() {
  const [search, setSearch] = useSearchParams();
  const page = Math.max(Number.parseInt(search.get('page') ?? '', 10) || 0, 0);
  const sites = usePagedApi(
    'GET /api/myFeeds',
    { query: { page, size: PAGE_SIZE } },
    { refetchInterval: 60_000 },
  );
  const [isAdding, setAdding] = useState(false);

  const total = sites.data?.total;
  const lastPage = total === undefined ? page : Math.max(Math.ceil(total / PAGE_SIZE) - 1, 0);
  useEffect(() => {
    if (page > lastPage) setSearch({ page: `${lastPage}` }, { replace: true });
  }, [page, lastPage, setSearch]);

  return (
    <Page
      title="My sites"
      description="Pick articles from your own sites in the post form, or have new ones queued for you."
      actions={
        <Button variant="primary" onClick={() => setAdding(true)}>
          <Plus /> Add a site
        </Button>
      }
    >
      <Card isFlush>
        <Loaded query={sites}>
          {({ items, total }) =>
            total === 0 ? (
              <EmptyState icon={Rss} title="No sites yet">
                Add the address of your blog, newsletter or channel, and Reprise finds its feed.
              </EmptyState>
            ) : (
              <>
                <ul className="rows" aria-label="Your sites">
                  {items.map((site) => (
                    <SiteRow key={site.id} site={site} />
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
      {isAdding && <SiteDialog onClose={() => setAdding(false)} />}
    </Page>
  );
}
