import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useApi } from '../../api/hooks.ts';
import type { Post } from '../../posts/post.ts';
import { PostRow } from '../../posts/post-row.tsx';
import { StateBadge } from '../../posts/state-badge.tsx';
import { formatMinutes } from '../../time/local-time.ts';
import { Time, useTime } from '../../time/time.tsx';
import { count } from '../../ui/count.ts';
import { Card } from '../../ui/page.tsx';
import { usePostAccount } from './post-account.tsx';

function describeGoal(post: Post): string {
  const goals = [
    count(post.minScoreRequired, 'point'),
    post.minTotalVotes > 0 && count(post.minTotalVotes, 'vote'),
    post.keepIfHasComments && 'a comment',
  ];
  return `${goals.filter(Boolean).join(' or ')} within ${formatMinutes(post.checkAfterInterval)}`;
}

export function PostFacts({ post }: { post: Post }) {
  const { zone } = useTime();
  const account = usePostAccount(post);
  const hasGoal = post.resubmitOptionsActivated;
  const facts: [string, ReactNode][] = [
    ['Account', account.name],
    ['Delivery', post.delivery === 'auto' ? 'Reprise posts it' : 'Reminder'],
    ['Goal', hasGoal ? describeGoal(post) : 'None'],
    ['Attempts', hasGoal && `Up to ${post.noOfAttempts}`],
    ['Wait after a miss', hasGoal && post.noOfAttempts > 1 && formatMinutes(post.submitAfterInterval)],
    ['Replies to inbox', post.network === 'reddit' && (post.sendReplies ? 'Yes' : 'No')],
    [
      'Planned as',
      post.submissionDate && post.timezone !== zone && (
        <Time value={post.submissionDate} zone={post.timezone} />
      ),
    ],
    ['Made by', post.repeatId && <Link href="/repeats">A repeat</Link>],
    ['Made with', post.madeWith && `The API token “${post.madeWith}”`],
    ['Made from', post.feedId && <Link href="/feeds">One of your feeds</Link>],
  ];
  return (
    <Card>
      <dl className="facts">
        {facts.map(
          ([name, value]) =>
            value && (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ),
        )}
      </dl>
    </Card>
  );
}

export function Siblings({ postId, groupId }: { postId: string; groupId: string }) {
  const { data = [] } = useApi('GET /api/scheduledPosts', { query: { groupId } });
  const others = data.filter(({ id }) => id !== postId);
  if (others.length === 0) return null;
  return (
    <Card
      title={data.every(({ network }) => network === 'reddit') ? 'In other subreddits' : 'In other places'}
      isFlush
    >
      <ul className="rows">
        {others.map((post) => (
          <PostRow key={post.id} post={post}>
            <StateBadge state={post.state} />
          </PostRow>
        ))}
      </ul>
    </Card>
  );
}
