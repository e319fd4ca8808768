import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { queryClient } from '../api/query-client.ts';
import { isReddit, useConnections } from '../connections/connections.ts';
import { useServer } from '../session/session.ts';
import { Time } from '../time/time.tsx';
import { Button, ExternalLink } from '../ui/button.tsx';
import { useDebounced } from '../ui/use-debounced.ts';
import { OwnNotes } from './own-notes.tsx';
import { useCountedFindings } from './review-summary.tsx';
import { isCommunity, nameIn, prefixed, SETTLING_MS } from './subreddit-name.ts';
import { SubredditRules } from './subreddit-rules.tsx';
import './subreddits.css';

const REVIEW = 'POST /api/scheduledPosts/check';
type Review = ResponseOf<typeof REVIEW>;

const LOOKS = {
  error: { tone: 'danger', Icon: CircleAlert, label: 'Problem' },
  warning: { tone: 'warning', Icon: TriangleAlert, label: 'Warning' },
  passed: { tone: 'success', Icon: CircleCheck, label: 'Passed' },
  note: { tone: 'neutral', Icon: Info, label: 'Note' },
};

function Line({ look, children }: { look: keyof typeof LOOKS; children: ReactNode }) {
  const { tone, Icon, label } = LOOKS[look];
  return (
    <li className={`finding tone-${tone}`}>
      <Icon role="img" aria-label={label} aria-hidden={false} />
      <p>{children}</p>
    </li>
  );
}

function FindingLine({
  finding: { field, severity, message, post },
}: {
  finding: Review['findings'][number];
}) {
  const laterTitle = /^laterTitles\.(\d+)/.exec(field)?.[1];
  return (
    <Line look={severity}>
      {laterTitle && `Attempt ${Number(laterTitle) + 2}: `}
      {message}{' '}
      {post && (
        <>
          <ExternalLink href={`/posts/${post.id}`}>{post.title}</ExternalLink>
          {post.submissionDate && (
            <>
              , <Time isInline value={post.submissionDate} />
            </>
          )}
        </>
      )}
    </Line>
  );
}

function NotReviewedLine({ name, why }: { name: string; why: { reason?: string; message: string } }) {
  const { isDemo } = useServer();
  return (
    <Line look="note">
      Not reviewed against the rules of {prefixed(name)}.{' '}
      {/* Without the API this is so for every post, and nothing has gone wrong. */}
      {why.reason !== 'noApi' && `${why.message} That does not hold the post back. `}
      {why.reason === 'notConnected' ? (
        <Link href="/settings/reddit">{isCommunity(name) ? 'See your accounts' : 'Connect Reddit'}</Link>
      ) : (
        !isDemo &&
        !isCommunity(name) && (
          <ExternalLink href={`https://www.reddit.com/r/${name}/about/rules`}>
            Read them on Reddit
          </ExternalLink>
        )
      )}
    </Line>
  );
}

interface RuleReviewProps {
  /** What the form would send, for one subreddit. */
  post: { subreddit?: string | null; date?: string | null; connectionId?: string | null };
  postId?: string;
}

/** Advice only: nothing here stops the post from being saved. */
export function RuleReview({ post, postId }: RuleReviewProps) {
  const body = useDebounced({ ...post, id: postId }, SETTLING_MS);
  const connection = useConnections().byId(body.connectionId);
  const name = nameIn(body.subreddit ?? '', connection.server);
  const review = useApi(REVIEW, { body }, { enabled: name !== undefined, keepPrevious: true });
  const again = useApiMutation(REVIEW, {
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ['GET /api/subreddits/{name}/flairs'] }),
  });
  // The last answer stays up while the text changes, but it says nothing of another subreddit.
  const [reviewedName, setReviewedName] = useState<string>();
  if (review.data && !review.isPlaceholderData && reviewedName !== name) setReviewedName(name);

  const answer = name && reviewedName === name ? review.data : undefined;
  // The form has its own words for a field that is not finished.
  const findings = answer?.findings.filter(({ code }) => code !== 'invalid_input') ?? [];
  const listId = useCountedFindings(findings.length);
  if (!name) return null;

  const why = review.error ?? answer?.notChecked;
  const isWorthRepeating = why
    ? !['noApi', 'notConnected'].includes(answer?.notChecked?.reason ?? '')
    : findings.some(
        ({ severity, code }) =>
          (severity === 'error' && code !== 'not_supported') || code === 'score_unreliable',
      );

  return (
    <div className="stack-tight">
      <ul
        id={listId}
        tabIndex={-1}
        className="findings"
        aria-label={`Review for ${prefixed(name)}`}
        aria-live="polite"
      >
        {!answer && !why && <Line look="note">Reviewing {prefixed(name)}…</Line>}
        {findings.map((finding) => (
          <FindingLine key={`${finding.field} ${finding.code} ${finding.post?.id}`} finding={finding} />
        ))}
        {why && <NotReviewedLine name={name} why={why} />}
        {isCommunity(name) && (
          <Line look="note">
            Read its rules first. Many communities want posts that a program makes to come from an account
            that is marked as a bot, and some want to be asked. Reprise never sets that mark for you.
          </Line>
        )}
        {answer?.isChecked && findings.length === 0 && !isCommunity(name) && (
          <Line look="passed">
            So far this meets what {prefixed(name)} asks for. Its moderators may have rules that Reprise
            cannot test.
          </Line>
        )}
      </ul>
      {isWorthRepeating && (
        <Button
          variant="quiet"
          size="small"
          isBusy={again.isPending}
          onClick={() => again.mutate({ body, query: { refresh: true } })}
        >
          Ask {isReddit(connection) ? 'Reddit' : 'the server'} again
        </Button>
      )}
      <OwnNotes name={name} />
      {answer?.isChecked && !isCommunity(name) && <SubredditRules name={name} connectionId={connection.id} />}
    </div>
  );
}
