import { useQuery } from '@tanstack/react-query';
import { Plus, Rss } from 'lucide-react';
import { useState } from 'react';
import { api } from '../api/client.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { SelectField } from '../ui/fields.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { ArticleList, type PickedArticle } from './article-list.tsx';
import type { Feed } from './feed.ts';
import { FeedDialog } from './feed-dialog.tsx';

interface PickerProps {
  onPick: (article: PickedArticle) => void;
}

const PAGE_SIZE = 100;

async function allFeeds(): Promise<Feed[]> {
  const feeds: Feed[] = [];
  for (let page = 0; feeds.length === page * PAGE_SIZE; page++) {
    feeds.push(...(await api('GET /api/myFeeds', { query: { page, size: PAGE_SIZE } })));
  }
  return feeds;
}

function FeedArticles({ onPick }: PickerProps) {
  const feeds = useQuery({ queryKey: ['all feeds'], queryFn: allFeeds });
  const [chosenId, setChosenId] = useState<string>();
  const [isAdding, setAdding] = useState(false);
  const add = (
    <Button variant="primary" onClick={() => setAdding(true)}>
      <Plus /> Add a feed
    </Button>
  );
  return (
    <>
      <Loaded query={feeds}>
        {(all) => {
          const feed = all.find(({ id }) => id === chosenId) ?? all[0];
          if (!feed) {
            return (
              <EmptyState icon={Rss} title="No feeds yet" action={add}>
                Add your blog, and its articles will be listed here.
              </EmptyState>
            );
          }
          const options = all.map(({ id, name }) => ({ value: id, label: name }));
          return (
            <>
              <SelectField label="Feed" value={feed.id} onChange={setChosenId} options={options} />
              <ArticleList key={feed.id} feedId={feed.id} onPick={onPick} />
            </>
          );
        }}
      </Loaded>
      {isAdding && <FeedDialog onClose={() => setAdding(false)} />}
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
        <Rss /> Load from my feeds
      </Button>
      {isOpen && (
        <Dialog title="Load from my feeds" isWide onClose={() => setOpen(false)}>
          <FeedArticles onPick={pick} />
        </Dialog>
      )}
    </>
  );
}
