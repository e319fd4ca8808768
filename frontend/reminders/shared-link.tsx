import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useApi, useChange } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Loading } from '../ui/states.tsx';
import { answer } from './answer.ts';

const REDDIT_LINK = /https?:\/\/([\w-]+\.)?(reddit\.com|redd\.it|reddit\.app\.link)\/\S+/i;
const COMMUNITY_POST_LINK = /https?:\/\/[^\s/]+\/(post|c\/[^\s/]+\/p)\/\d+\S*/i;

const mayAnswer = (url: string, { place }: { place: string }) =>
  place.startsWith('!') !== REDDIT_LINK.test(url);

/** A post that is shared to the app is most likely the answer to a reminder. Otherwise this shows `children`. */
export function SharedLink({ search, children }: { search: URLSearchParams; children: ReactNode }) {
  const [, navigate] = useLocation();
  const [isDeclined, setDeclined] = useState(false);
  const shared = ['url', 'text', 'title'].map((name) => search.get(name)).join(' ');
  const [url] = REDDIT_LINK.exec(shared) ?? COMMUNITY_POST_LINK.exec(shared) ?? [];
  const due = useApi('GET /api/reminders', { query: { size: 50 } }, { enabled: url !== undefined });
  const posted = useChange(async (id: string) => {
    await answer({ id }, 'posted', { url });
    navigate(`/posts/${id}`, { replace: true });
  });
  if (url && due.isPending) return <Loading />;

  const waiting =
    due.data?.filter((reminder) => reminder.awaiting === 'post' && mayAnswer(url ?? '', reminder)) ?? [];
  const fitting = waiting.filter(({ place }) =>
    url?.toLowerCase().replace('/user/', '/u/').includes(`/${place.toLowerCase()}/`),
  );
  if (!url || isDeclined || waiting.length === 0) return children;
  return (
    <Page
      title="Did you just post this?"
      description={<span className="reminder-value">{url}</span>}
      isNarrow
    >
      {posted.error && <Notice tone="danger">{posted.error.message}</Notice>}
      {(fitting.length > 0 ? fitting : waiting).map(({ id, title, place }) => (
        <Card key={id}>
          <p>
            <strong className="reminder-title">{title}</strong> in {place}
          </p>
          <Button
            variant="primary"
            size="large"
            aria-label={`Yes, I posted it: ${title}`}
            isBusy={posted.isPending}
            onClick={() => posted.mutate(id)}
          >
            Yes, I posted it
          </Button>
        </Card>
      ))}
      <Button variant="quiet" onClick={() => setDeclined(true)}>
        No, start a new post with this link
      </Button>
    </Page>
  );
}
