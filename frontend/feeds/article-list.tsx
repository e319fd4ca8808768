import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import './feeds.css';

type Article = ResponseOf<'GET /api/myFeeds/articles'>[number];

export interface PickedArticle {
  title: string;
  url: string;
}

const SHOWN_AT_ONCE = 20;

const USES = {
  draft: { words: 'Draft for', tone: 'neutral' },
  scheduled: { words: 'Scheduled for', tone: 'info' },
  posted: { words: 'Posted to', tone: 'success' },
} as const;

/** If the original link cannot be had, the feed's own will do. */
async function resolve({ title, link }: Article): Promise<PickedArticle> {
  const input = { query: { url: link } };
  const lookup = title ? api('GET /api/url/original', input) : api('GET /api/url/preview', input);
  const page = { title, ...(await lookup.catch(() => ({ url: link }))) };
  return { title: page.title ?? '', url: page.url };
}

function ArticleSummary({ title, link, publishDate, posts = [] }: Article) {
  return (
    <>
      <span className="article-title">{title ?? link}</span>
      <span className="row muted small">
        {publishDate ? <Time value={publishDate} /> : 'No date'}
        {posts.map(({ id, use, subreddit }) => (
          <Badge key={id} tone={USES[use].tone}>
            {USES[use].words} {prefixed(subreddit)}
          </Badge>
        ))}
      </span>
    </>
  );
}

export function ArticleList({ feedId, onPick }: { feedId: string; onPick: (picked: PickedArticle) => void }) {
  const articles = useApi('GET /api/myFeeds/articles', { query: { id: feedId } });
  const picking = useMutation({ mutationFn: resolve });
  const [search, setSearch] = useState('');
  const [shown, setShown] = useState(SHOWN_AT_ONCE);
  const wanted = search.trim().toLowerCase();

  return (
    <Loaded query={articles}>
      {(all) => {
        const distinct = [...new Map(all.map((article) => [`${article.link} ${article.title}`, article]))];
        const found = distinct.filter(([, { title, link }]) =>
          (title ?? link).toLowerCase().includes(wanted),
        );
        return (
          <>
            {all.length > SHOWN_AT_ONCE && (
              <TextField label="Search titles" type="search" value={search} onChange={setSearch} />
            )}
            {found.length === 0 ? (
              <EmptyState
                title={wanted ? 'No title has those words' : 'This feed has no articles just now'}
              />
            ) : (
              <ul className="articles" aria-label="Articles">
                {found.slice(0, shown).map(([key, article]) => (
                  <li key={key}>
                    <button
                      type="button"
                      onClick={() => picking.mutate(article, { onSuccess: (picked) => onPick(picked) })}
                    >
                      <ArticleSummary {...article} />
                      {picking.isPending && picking.variables === article && (
                        <span className="muted small" role="status">
                          Finding the original link…
                        </span>
                      )}
                    </button>
                  </li>
                ))}
              </ul>
            )}
            {found.length > shown && (
              <Button onClick={() => setShown(shown + SHOWN_AT_ONCE)}>Show more</Button>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
