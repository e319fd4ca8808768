import { CalendarPlus, Hourglass } from 'lucide-react';
import { Link } from 'wouter';
import { usePagedApi } from '../api/hooks.ts';
import { refreshAll } from '../api/query-client.ts';
import { type Post, pollInterval, STATE_GROUPS } from '../posts/post.ts';
import { PostRow } from '../posts/post-row.tsx';
import { StateBadge } from '../posts/state-badge.tsx';
import { ConnectOutcome, ConnectPrompt } from '../reddit/connect-prompt.tsx';
import { useServer, useUser } from '../session/session.ts';
import { formatDistance } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, ErrorState, Loaded, Loading } from '../ui/states.tsx';
import { Checklist } from './checklist.tsx';
import { ZoneOffer } from './zone-offer.tsx';
import './home.css';

const SHOWN = 5;
// Reminders that wait are listed above every page already.
const IN_TROUBLE = 'needsAttention,failed';

function usePosts(state: string | undefined, sortDir: 'asc' | 'desc', size = SHOWN) {
  const { now } = useTime();
  const query = { state, sortDir, size };
  const list = usePagedApi(
    'GET /api/scheduledPosts',
    { query },
    { refetchInterval: (page) => pollInterval(page?.items, now) },
  );
  const total = list.data?.total ?? 0;
  const seeAll = total > size && (
    <Link className="small" href={`/posts?state=${state}&sortDir=${sortDir}`}>
      See all {total}
    </Link>
  );
  return { list, total, seeAll };
}

type Posts = ReturnType<typeof usePosts>;

function NeedsYou({ list, total, seeAll }: Posts) {
  if (total === 0) return null;
  return (
    <Card title="Needs you" actions={seeAll} isFlush>
      <ul className="rows">
        {list.data?.items.map((post) => (
          <PostRow key={post.id} post={post} note={post.note ?? post.status}>
            <StateBadge state={post.state} />
          </PostRow>
        ))}
      </ul>
    </Card>
  );
}

function UpNext({ list, seeAll }: Posts) {
  const { now } = useTime();
  const write = <ButtonLink href="/posts/new">Write a post</ButtonLink>;
  return (
    <Card title="Up next" actions={seeAll} isFlush>
      <Loaded query={list}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={CalendarPlus} title="Nothing is scheduled" action={write} />
          ) : (
            <ul className="rows">
              {items.map((post) => (
                <PostRow key={post.id} post={post}>
                  {post.state === 'scheduled' && post.submissionDate ? (
                    <span className="muted small">{formatDistance(post.submissionDate, now)}</span>
                  ) : (
                    <StateBadge state={post.state} />
                  )}
                </PostRow>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}

function Outcome({ post: { score, state } }: { post: Post }) {
  return (
    <div className="home-outcome">
      {score !== null && (
        <p className="post-score">
          {score.toLocaleString('en')} <span>{score === 1 ? 'point' : 'points'}</span>
        </p>
      )}
      <StateBadge state={state} />
    </div>
  );
}

function Latest({ list, seeAll }: Posts) {
  return (
    <Card title="How the last ones did" actions={seeAll} isFlush>
      <Loaded query={list}>
        {({ items }) =>
          items.length === 0 ? (
            <EmptyState icon={Hourglass} title="Nothing has gone out yet" />
          ) : (
            <ul className="rows">
              {items.map((post) => (
                <PostRow key={post.id} post={post}>
                  <Outcome post={post} />
                </PostRow>
              ))}
            </ul>
          )
        }
      </Loaded>
    </Card>
  );
}

export function HomePage() {
  const { hasRedditApi, sendsMail } = useServer();
  const { email, isEmailConfirmed } = useUser();
  const { now } = useTime();
  const trouble = usePosts(IN_TROUBLE, 'desc', 3);
  const upcoming = usePosts(STATE_GROUPS.upcoming, 'asc');
  const sent = usePosts(STATE_GROUPS.sent, 'desc');
  const all = usePosts(undefined, 'desc', 1);
  if (!all.list.data) {
    return all.list.error ? <ErrorState error={all.list.error} onRetry={refreshAll} /> : <Loading />;
  }

  const isNew = all.total === 0;
  const nextAt = upcoming.list.data?.items[0]?.submissionDate;
  const summary =
    nextAt && `${count(upcoming.total, 'post')} scheduled. The next is due ${formatDistance(nextAt, now)}.`;
  return (
    <Page
      title={isNew ? 'Welcome to Reprise' : 'Home'}
      description={isNew ? 'Queue your posts, then get back to writing.' : summary}
      isNarrow={isNew}
    >
      <ConnectOutcome />
      <ZoneOffer />
      {!isNew && (
        <>
          <ConnectPrompt />
          <NeedsYou {...trouble} />
          <div className="home-columns">
            <UpNext {...upcoming} />
            <Latest {...sent} />
          </div>
        </>
      )}
      {(isNew || (sent.list.data && sent.total === 0)) && <Checklist hasPosts={!isNew} />}
      {sendsMail && sent.total > 0 && !isEmailConfirmed && (
        <Notice
          action={
            <ButtonLink size="small" href="/settings/account">
              Resend or change
            </ButtonLink>
          }
        >
          No mail about your posts arrives until you confirm {email}.
        </Notice>
      )}
      {!hasRedditApi && (
        <p className="muted small">
          Posts come to you as reminders. With Reddit API access, Reprise could also post them and read their
          scores.
        </p>
      )}
    </Page>
  );
}
