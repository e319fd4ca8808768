import { useApi } from '../api/hooks.ts';
import { ConnectOutcome, ConnectPrompt } from '../connections/connect-prompt.tsx';
import { isReddit, useConnections } from '../connections/connections.ts';
import { FailingChannels, OffTimeNote } from '../notifications/reach-notices.tsx';
import { pollInterval } from '../posts/post.ts';
import { MissingScoresNotice } from '../reminders/missing-scores-notice.tsx';
import { useServer, useUser } from '../session/session.ts';
import { formatDistance } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { Checklist } from './checklist.tsx';
import { NeedsYou } from './needs-you.tsx';
import { Drafts, Latest, UpNext } from './post-cards.tsx';
import type { Home } from './short-list.tsx';
import { ZoneOffer } from './zone-offer.tsx';
import './home.css';

function Overview({ home }: { home: Home }) {
  const { hasRedditApi, sendsMail } = useServer();
  const { email, isEmailConfirmed } = useUser();
  const postingAccounts = useConnections().choices.filter(({ canPost }) => canPost);
  const { now } = useTime();
  const { upcoming, sent, drafts } = home;
  const isNew = home.total === 0;
  // Whoever posts from reminders is not set up until those reach their phone.
  const isStarting = sent.total === 0 || (!postingAccounts.some(isReddit) && !home.reach.reachesPhone);
  const nextAt = upcoming.items[0]?.submissionDate;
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
      {!isNew && <ConnectPrompt />}
      <OffTimeNote reach={home.reach} />
      <FailingChannels reach={home.reach} />
      <MissingScoresNotice missing={home.missingScores} />
      <NeedsYou home={home} />
      {!isNew && (
        <div className="home-columns">
          <UpNext list={upcoming} />
          <Latest list={sent} />
        </div>
      )}
      <Drafts list={drafts} />
      {isStarting && <Checklist home={home} />}
      {sendsMail && !isStarting && !isEmailConfirmed && (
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
      {!hasRedditApi && postingAccounts.length === 0 && (
        <p className="muted small">
          Posts come to you as reminders. With Reddit API access, Reprise could also post them and read their
          scores.
        </p>
      )}
    </Page>
  );
}

/** All of it comes from one call. A part that needs more data gets a field in that answer. */
export function HomePage() {
  const { now } = useTime();
  const query = useApi(
    'GET /api/home',
    {},
    { refetchInterval: (home) => pollInterval(home && [...home.upcoming.items, ...home.sent.items], now) },
  );
  return <Loaded query={query}>{(home) => <Overview home={home} />}</Loaded>;
}
