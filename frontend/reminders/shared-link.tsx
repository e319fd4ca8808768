import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import type { ResponseOf } from '../api/client.ts';
import { useApi, useChange } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Loading } from '../ui/states.tsx';
import { answer } from './answer.ts';
import { usePostedAt } from './posted-fields.tsx';

const REDDIT_LINK = /https?:\/\/([\w-]+\.)?(reddit\.com|redd\.it|reddit\.app\.link)\/\S+/i;
const COMMUNITY_POST_LINK = /https?:\/\/[^\s/]+\/(post|c\/[^\s/]+\/p)\/\d+\S*/i;

const mayAnswer = (url: string, { place }: { place: string }) =>
  place.startsWith('!') !== REDDIT_LINK.test(url);

function Candidate({ reminder, url }: { reminder: ResponseOf<'GET /api/reminders'>[number]; url: string }) {
  const { id, title, place, since } = reminder;
  const [, navigate] = useLocation();
  const postedAt = usePostedAt(since, undefined, true);
  const posted = useChange(async () => {
    await answer({ id }, 'posted', { url, postedAt: postedAt.read() });
    navigate(`/posts/${id}`, { replace: true });
  });
  return (
    <Card>
      <Form onSubmit={() => posted.mutate()} error={posted.error}>
        <p>
          <strong className="reminder-title">{title}</strong> in {place}
        </p>
        {postedAt.fields}
        <Button
          type="submit"
          variant="primary"
          size="large"
          aria-label={`Yes, I posted it: ${title}`}
          isBusy={posted.isPending}
        >
          Yes, I posted it
        </Button>
      </Form>
    </Card>
  );
}

/** A post that is shared to the app is most likely the answer to a reminder. Otherwise this shows `children`. */
export function SharedLink({ search, children }: { search: URLSearchParams; children: ReactNode }) {
  const [isDeclined, setDeclined] = useState(false);
  const shared = ['url', 'text', 'title'].map((name) => search.get(name)).join(' ');
  const [url] = REDDIT_LINK.exec(shared) ?? COMMUNITY_POST_LINK.exec(shared) ?? [];
  const due = useApi('GET /api/reminders', { query: { size: 50 } }, { enabled: url !== undefined });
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
      {(fitting.length > 0 ? fitting : waiting).map((reminder) => (
        <Candidate key={reminder.id} reminder={reminder} url={url} />
      ))}
      <Button variant="quiet" onClick={() => setDeclined(true)}>
        No, start a new post with this link
      </Button>
    </Page>
  );
}
