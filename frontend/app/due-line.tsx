import { BellRing } from 'lucide-react';
import { Link } from 'wouter';
import { usePagedApi } from '../api/hooks.ts';
import './due-line.css';

/** What waits for the user, in one line. Home has the list. */
export function DueLine({ path }: { path: string }) {
  const { data } = usePagedApi('GET /api/reminders', { query: { size: 1 } }, { refetchInterval: 15_000 });
  const [only] = data?.total === 1 ? data.items : [];
  // A post's own page has its controls already.
  if (!data?.total || path === `/posts/${only?.id}`) return null;
  const action = only?.awaiting === 'post' ? 'Post it' : 'Enter score';
  return (
    <section className="due-line" aria-label="Due now">
      <BellRing />
      <p className="truncate" role="status">
        <strong>{only?.snoozedUntil ? 'Snoozed' : `Due now (${data.total})`}</strong> <bdi>{only?.title}</bdi>
      </p>
      {only ? (
        <Link href={`/r/${only.token}`} aria-label={`${action}: ${only.title}`}>
          {action}
        </Link>
      ) : (
        <Link href="/">See them</Link>
      )}
    </section>
  );
}
