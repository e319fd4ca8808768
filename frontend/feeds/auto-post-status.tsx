import { RefreshCw } from 'lucide-react';
import { Link } from 'wouter';
import { useApiMutation } from '../api/hooks.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';
import { Disclosure } from '../ui/page.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import type { AutoPost, Feed } from './feed.ts';

function describe({ mode, queue, subreddit, otherTargets: { length } }: AutoPost): string {
  const place = `${prefixed(subreddit)}${length > 0 ? ` and ${length} more` : ''}`;
  if (mode === 'draft') return `Drafts for ${place}`;
  return `${queue ? 'Queues' : 'Schedules'} for ${place}`;
}

function Activity({ activity }: Pick<Feed, 'activity'>) {
  const [latest] = activity;
  if (!latest)
    return <p className="muted small">Nothing made yet. The next new article will be the first.</p>;
  return (
    <Disclosure title="What it made" summary={latest.title ?? latest.note}>
      <ul className="rows">
        {activity.map(({ date, postId, title, note, subreddit }) => (
          <li key={postId ?? `${date} ${title} ${subreddit}`}>
            {postId ? <Link href={`/posts/${postId}`}>{title}</Link> : title}
            <p className="muted small">
              Found <Time isInline value={date} /> {subreddit && `· ${prefixed(subreddit)}`}{' '}
              {note && `· ${note}`}
            </p>
          </li>
        ))}
      </ul>
    </Disclosure>
  );
}

export function AutoPostStatus({ feed, autoPost }: { feed: Feed; autoPost: AutoPost }) {
  const { id, name, lastPoll, activity } = feed;
  const poll = useApiMutation('POST /api/myFeeds/{id}/poll', {
    onError: toastError,
    onSuccess(after) {
      const before = new Set(activity.map(({ postId }) => postId));
      const made = after.activity.filter(({ postId }) => postId && !before.has(postId)).length;
      if (after.lastPoll?.error) toast('The feed could not be read.');
      else toast(made ? `Made ${count(made, 'post')}.` : 'Nothing new to post.');
    },
  });
  return (
    <>
      <div className="row">
        <Badge tone={autoPost.mode === 'draft' ? 'info' : 'success'}>{describe(autoPost)}</Badge>
        <span className="muted small">
          {lastPoll ? (
            <>
              Last checked <Time isInline value={lastPoll.date} />
            </>
          ) : (
            'Not checked yet'
          )}
        </span>
        <Button
          size="small"
          variant="quiet"
          aria-label={`Check now: ${name}`}
          isBusy={poll.isPending}
          onClick={() => poll.mutate({ params: { id } })}
        >
          <RefreshCw /> Check now
        </Button>
      </div>
      {lastPoll?.retryAfter && (
        <Notice
          tone="warning"
          title={
            lastPoll.failures > 1 ? `The last ${lastPoll.failures} checks failed` : 'The last check failed'
          }
        >
          {lastPoll.error} The next try is not before <Time isInline value={lastPoll.retryAfter} />.
        </Notice>
      )}
      <Activity activity={activity} />
    </>
  );
}
