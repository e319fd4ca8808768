import { useQuery } from '@tanstack/react-query';
import { Plus, Rss } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField } from '../ui/fields.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { ArticleList, type PickedArticle } from './article-list.tsx';
import type { Site } from './site.ts';
import { SiteDialog } from './site-dialog.tsx';

interface PickerProps {
  onPick: (article: PickedArticle) => void;
}

const PAGE_SIZE = 100;

async function allSites(): Promise<Site[]> {
  const sites: Site[] = [];
  for (let page = 0; sites.length === page * PAGE_SIZE; page++) {
    sites.push(...(await api('GET /api/myFeeds', { query: { page, size: PAGE_SIZE } })));
  }
  return sites;
}

function SiteArticles({ onPick }: PickerProps) {
  const sites = useQuery({ queryKey: ['all sites'], queryFn: allSites });
  const [chosenId, setChosenId] = useState<string>();
  const [isAdding, setAdding] = useState(false);
  const add = (
    <Button variant="primary" onClick={() => setAdding(true)}>
      <Plus /> Add a site
    </Button>
  );
  return (
    <>
      <Loaded query={sites}>
        {(all) => {
          const site = all.find(({ id }) => id === chosenId) ?? all[0];
          if (!site) {
            return (
              <EmptyState icon={Rss} title="No sites yet" action={add}>
                Add your blog, and its articles will be listed here.
              </EmptyState>
            );
          }
          const options = all.map(({ id, name }) => ({ value: id, label: name }));
          return (
            <>
              <SelectField label="Site" value={site.id} onChange={setChosenId} options={options} />
              <ArticleList key={site.id} siteId={site.id} onPick={onPick} />
            </>
          );
        }}
      </Loaded>
      {isAdding && <SiteDialog onClose={() => setAdding(false)} />}
    </>
  );
}

export function ArticlePicker({ onPick }: PickerProps) {
  const [isOpen, setOpen] = useState(false);
  const pick = (article: PickedArticle) => {
    setOpen(false);
    onPick(article);
  };
  return (
    <>
      <Button variant="quiet" size="small" onClick={() => setOpen(true)}>
        <Rss /> Load from my sites
      </Button>
      {isOpen && (
        <Dialog title="Load from my sites" isWide onClose={() => setOpen(false)}>
          <SiteArticles onPick={pick} />
        </Dialog>
      )}
    </>
  );
}
