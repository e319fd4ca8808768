import { ArrowDown, ArrowUp } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { Link } from 'wouter';
import type { ResponseOf } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';

type Queue = ResponseOf<'GET /api/queue'>;
type Coming = Queue['upcoming'][number];

const canTakePost = ({ post, isFree }: Coming) => isFree || post !== null;

export function ComingSlots({
  queue: { upcoming, nextFree },
  onMore,
}: {
  queue: Queue;
  onMore?: () => void;
}) {
  const move = useApiMutation('POST /api/queue/move', { onError: toastError });
  const list = useRef<HTMLUListElement>(null);
  // The pressed button is drawn anew in its post's new row, and has to take the focus along.
  const [pressed, setPressed] = useState<string>();
  useEffect(() => {
    if (!move.isPending) list.current?.querySelector<HTMLElement>(`[data-move="${pressed}"]`)?.focus();
  }, [pressed, move.isPending]);

  function arrow(
    { id, title }: NonNullable<Coming['post']>,
    way: 'Earlier' | 'Later',
    target: Coming | undefined,
  ) {
    const name = `${way}-${id}`;
    return (
      <Button
        size="small"
        variant="quiet"
        aria-label={`${way}: ${title}`}
        data-move={name}
        disabled={!target}
        onClick={() => {
          if (!target || move.isPending) return;
          setPressed(name);
          move.mutate({ body: { postId: id, date: target.submissionDate } });
        }}
      >
        {way === 'Earlier' ? <ArrowUp /> : <ArrowDown />}
      </Button>
    );
  }

  const description = nextFree && (
    <>
      The next free slot is <Time value={nextFree} isInline />.
    </>
  );
  return (
    <Card title="Coming up" description={description} isFlush>
      <ul className="rows" aria-label="Coming slots" ref={list}>
        {upcoming.map(({ submissionDate, post, isFree }, index) => (
          <li key={submissionDate}>
            <div className="coming-slot">
              <div>
                <p className={post ? 'muted small' : undefined}>
                  <Time value={submissionDate} />
                  {post && ` · ${prefixed(post.subreddit)}`}
                </p>
                {post && (
                  <Link className="title-link" href={`/posts/${post.id}`}>
                    {post.title}
                  </Link>
                )}
              </div>
              {post ? (
                <div className="row">
                  {arrow(post, 'Earlier', upcoming.slice(0, index).findLast(canTakePost))}
                  {arrow(post, 'Later', upcoming.slice(index + 1).find(canTakePost))}
                </div>
              ) : (
                <Badge tone={isFree ? 'success' : 'neutral'}>
                  {isFree ? 'Free' : 'Taken by a repeat or a full day'}
                </Badge>
              )}
            </div>
            {post?.id === move.variables?.body.postId &&
              move.data?.againstNotes.map((warning) => (
                <Notice key={warning} tone="warning">
                  {warning}
                </Notice>
              ))}
          </li>
        ))}
        {onMore && (
          <li>
            <Button size="small" variant="quiet" onClick={onMore}>
              Show more
            </Button>
          </li>
        )}
      </ul>
    </Card>
  );
}
