import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import type { ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { queryClient } from '../api/query-client.ts';
import { useServer } from '../app/session.ts';
import { Time } from '../time/time.tsx';
import { Button, ExternalLink } from '../ui/button.tsx';
import { useDebounced } from '../ui/use-debounced.ts';
import { useCountedFindings } from './checks-summary.tsx';
import { nameIn, prefixed, SETTLING_MS } from './subreddit-name.ts';
import { SubredditRules } from './subreddit-rules.tsx';
import './subreddits.css';

const CHECK = 'POST /api/scheduledPosts/check';
type Checks = ResponseOf<typeof CHECK>;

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
  finding: Checks['findings'][number];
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

function NotCheckedLine({ name, why }: { name: string; why: { reason?: string; message: string } }) {
  const { isDemo } = useServer();
  return (
    <Line look="note">
      Not checked against the rules of {prefixed(name)}.{' '}
      {/* Without the API this is so for every post, and nothing has gone wrong. */}
      {why.reason !== 'noApi' && `${why.message} That does not hold the post back. `}
      {why.reason === 'notConnected' ? (
        <Link href="/settings/reddit">Connect Reddit</Link>
      ) : (
        !isDemo && (
          <ExternalLink href={`https://www.reddit.com/r/${name}/about/rules`}>
            Read them on Reddit
          </ExternalLink>
        )
      )}
    </Line>
  );
}

interface PostChecksProps {
  /** What the form would send, for one subreddit. */
  post: { subreddit?: string | null };
  postId?: string;
}

/** Advice only: nothing here stops the post from being saved. */
export function PostChecks({ post, postId }: PostChecksProps) {
  const body = useDebounced({ ...post, id: postId }, SETTLING_MS);
  const name = nameIn(body.subreddit ?? '');
  const checks = useApi(CHECK, { body }, { enabled: name !== undefined, keepPrevious: true });
  const again = useApiMutation(CHECK, {
    onSuccess: () => queryClient.invalidateQueries({ queryKey: ['GET /api/subreddits/{name}/flairs'] }),
  });
  // The last answer stays up while the text changes, but it says nothing of another subreddit.
  const [checkedName, setCheckedName] = useState<string>();
  if (checks.data && !checks.isPlaceholderData && checkedName !== name) setCheckedName(name);

  const answer = name && checkedName === name ? checks.data : undefined;
  // The form has its own words for a field that is not finished.
  const findings = answer?.findings.filter(({ code }) => code !== 'invalid_input') ?? [];
  const listId = useCountedFindings(findings.length);
  if (!name) return null;

  const why = checks.error ?? answer?.notChecked;
  const isWorthRepeating = why
    ? !['noApi', 'notConnected'].includes(answer?.notChecked?.reason ?? '')
    : findings.some(({ severity }) => severity === 'error');

  return (
    <div className="stack-tight">
      <ul
        id={listId}
        tabIndex={-1}
        className="findings"
        aria-label={`Checks for ${prefixed(name)}`}
        aria-live="polite"
      >
        {!answer && !why && <Line look="note">Checking {prefixed(name)}…</Line>}
        {findings.map((finding) => (
          <FindingLine key={`${finding.field} ${finding.code} ${finding.post?.id}`} finding={finding} />
        ))}
        {why && <NotCheckedLine name={name} why={why} />}
        {answer?.isChecked && findings.length === 0 && (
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
          Ask Reddit again
        </Button>
      )}
      {answer?.isChecked && <SubredditRules name={name} />}
    </div>
  );
}
