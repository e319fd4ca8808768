import './reminders.css';
import { BellRing } from 'lucide-react';
import { useState } from 'react';
import { Link, useLocation } from 'wouter';
import type { ResponseOf } from '../api/client.ts';
import { usePagedApi } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Button, ButtonLink } from '../ui/button.tsx';

const FEW = 3;
const PAGE_SIZE = 20;

function DueRow({ due }: { due: ResponseOf<'GET /api/reminders'>[number] }) {
  const { title, place, awaiting, since, snoozedUntil, token } = due;
  const action = awaiting === 'post' ? 'Post it' : 'Enter score';
  return (
    <li className="reminder-part">
      <div>
        <p className="truncate">
          <strong>{title}</strong>
        </p>
        <p className="muted small">
          {place} · {snoozedUntil ? 'snoozed until' : awaiting === 'post' ? 'due' : 'posted'}{' '}
          <Time value={snoozedUntil ?? since} isInline />
        </p>
      </div>
      <ButtonLink
        href={`/r/${token}`}
        variant={snoozedUntil ? 'secondary' : 'primary'}
        size="small"
        aria-label={`${action}: ${title}`}
      >
        {action}
      </ButtonLink>
    </li>
  );
}

/** Everything that waits for the user, above every page. */
export function DueNow() {
  const [path] = useLocation();
  const [showsAll, setShowsAll] = useState(false);
  const { data } = usePagedApi(
    'GET /api/reminders',
    { query: { size: PAGE_SIZE } },
    { refetchInterval: 15_000 },
  );
  // A post's own page has its controls already.
  const items = (data?.items ?? [])
    .filter(({ id }) => path !== `/posts/${id}`)
    .sort((one, other) => Number(one.snoozedUntil !== null) - Number(other.snoozedUntil !== null));
  if (!data || items.length === 0) return null;

  const unlisted = data.total - data.items.length;
  return (
    <section className="due-now" aria-label="Due now">
      <div className="spread">
        <p className="reminder-label" role="status">
          <BellRing /> Due now ({items.length + unlisted})
        </p>
        {items.length > FEW && (
          <Button
            size="small"
            variant="quiet"
            aria-expanded={showsAll}
            onClick={() => setShowsAll(!showsAll)}
          >
            {showsAll ? 'Show fewer' : 'Show more'}
          </Button>
        )}
      </div>
      <ul className="rows">
        {items.slice(0, showsAll ? undefined : FEW).map((due) => (
          <DueRow key={due.id} due={due} />
        ))}
      </ul>
      {showsAll && unlisted > 0 && <Link href="/posts?state=awaitingOwner">See {unlisted} older ones</Link>}
    </section>
  );
}
