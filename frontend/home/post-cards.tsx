import { CalendarPlus, Hourglass } from 'lucide-react';
import { type Post, STATE_GROUPS } from '../posts/post.ts';
import { PostRow } from '../posts/post-row.tsx';
import { StateBadge } from '../posts/state-badge.tsx';
import { formatDistance } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';
import { EmptyState } from '../ui/states.tsx';
import { SeeAll, type ShortList } from './short-list.tsx';

export function UpNext({ list }: { list: ShortList }) {
  const { now } = useTime();
  const write = <ButtonLink href="/posts/new">Write a post</ButtonLink>;
  return (
    <Card
      title="Up next"
      actions={<SeeAll list={list} state={STATE_GROUPS.upcoming} sortDir="asc" />}
      isFlush
    >
      {list.items.length === 0 ? (
        <EmptyState icon={CalendarPlus} title="Nothing is scheduled" action={write} />
      ) : (
        <ul className="rows">
          {list.items.map((post) => (
            <PostRow key={post.id} post={post}>
              {post.state === 'scheduled' && post.submissionDate ? (
                <span className="muted small">{formatDistance(post.submissionDate, now)}</span>
              ) : (
                <StateBadge state={post.state} />
              )}
            </PostRow>
          ))}
        </ul>
      )}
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

export function Latest({ list }: { list: ShortList }) {
  const seeAll = <SeeAll list={list} state={STATE_GROUPS.sent} sortDir="desc" />;
  return (
    <Card title="How the last ones did" actions={seeAll} isFlush>
      {list.items.length === 0 ? (
        <EmptyState icon={Hourglass} title="Nothing has gone out yet" />
      ) : (
        <ul className="rows">
          {list.items.map((post) => (
            <PostRow key={post.id} post={post}>
              <Outcome post={post} />
            </PostRow>
          ))}
        </ul>
      )}
    </Card>
  );
}

export function Drafts({ list }: { list: ShortList }) {
  if (list.items.length === 0) return null;
  return (
    <Card title="Drafts" actions={<SeeAll list={list} state="draft" sortDir="desc" />} isFlush>
      <ul className="rows">
        {list.items.map((post) => {
          const source = post.madeWith ?? (post.feedId && 'a feed');
          return (
            <PostRow
              key={post.id}
              post={post}
              note={source ? `From ${source}. It waits for your review.` : undefined}
            >
              <ButtonLink size="small" href={`/posts/${post.id}/edit`} aria-label={`Review: ${post.title}`}>
                Review
              </ButtonLink>
            </PostRow>
          );
        })}
      </ul>
    </Card>
  );
}
