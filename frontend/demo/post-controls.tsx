import { FastForward } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { useTime } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import { useDemo, useDemoChange } from './demo-api.ts';
import { guidanceFor, type Post, SKIP_LABELS } from './guidance.ts';
import './demo.css';

const LONGEST_SKIP = 31 * 24 * 3600 * 1000;
const REPLY = 'Thanks for writing this up. What would you do differently next time?';

function Audience({ post, isSuggested }: { post: Post; isSuggested: boolean }) {
  const params = { id: post.id };
  const [score, setScore] = useState(`${Math.max(post.minScoreRequired * 2, 25)}`);
  const vote = useDemoChange('POST /api/demo/posts/{id}');
  const reply = useDemoChange('POST /api/demo/posts/{id}', () =>
    toast(`A reader replied.${post.network === 'reddit' ? ' Replies are mailed every hour.' : ''}`),
  );
  const remove = useDemoChange('POST /api/demo/posts/{id}', () =>
    toast('A moderator removed it. Reprise notices at its next look.'),
  );
  return (
    <>
      <Form
        className="row demo-score"
        onSubmit={() => vote.mutate({ params, body: { score: Number(score) } })}
      >
        <TextField label="Score" isLabelHidden type="number" min={0} value={score} onChange={setScore} />
        <Button type="submit" variant={isSuggested ? 'primary' : 'secondary'} isBusy={vote.isPending}>
          Set the score
        </Button>
      </Form>
      <div className="row">
        <Button
          variant="quiet"
          size="small"
          isBusy={reply.isPending}
          onClick={() => reply.mutate({ params, body: { reply: REPLY } })}
        >
          Reply as a reader
        </Button>
        <Button
          variant="quiet"
          size="small"
          isBusy={remove.isPending}
          onClick={() => remove.mutate({ params, body: { remove: true } })}
        >
          Remove as a moderator
        </Button>
      </div>
    </>
  );
}

/** Reprise later reads the practice Reddit, whose lone vote would otherwise replace a score that was typed. */
function useAgreeingVoters({ id, score, detailedStatus }: Post) {
  const { mutate } = useDemoChange('POST /api/demo/posts/{id}/agree');
  const isByHand = detailedStatus.at(-1)?.delivery === 'reminder';
  useEffect(() => {
    if (isByHand && score !== null) mutate({ params: { id } });
  }, [id, score, isByHand, mutate]);
}

export function PostControls({ post }: { post: Post }) {
  useAgreeingVoters(post);
  const { now } = useTime();
  const standing = useDemo('GET /api/demo/posts/{id}', { params: { id: post.id } }, 5000).data;
  const moveClock = useDemoChange('POST /api/demo/clock');
  const next = post.next && Date.parse(post.next.at) - now < LONGEST_SKIP ? post.next : undefined;
  const [, navigate] = useLocation();
  const startTour = useDemoChange('POST /api/demo/tour', ({ id }) => navigate(`/posts/${id}`));
  if (!next && !standing && !(post.delivery === 'reminder' && post.state === 'posted')) return null;

  const { text, suggests } = guidanceFor(post, standing?.score);
  return (
    <section className="demo-controls stack-tight" aria-label="Demo controls">
      <p role="status">
        <strong>Demo.</strong> {text}
      </p>
      <div className="row">
        {next && (
          <Button
            variant={suggests === 'skip' ? 'primary' : 'secondary'}
            isBusy={moveClock.isPending}
            onClick={() => moveClock.mutate({ body: { until: next.at } })}
          >
            <FastForward /> {SKIP_LABELS[next.step]}
          </Button>
        )}
        {suggests === 'next' && (
          <Button
            variant="primary"
            isBusy={startTour.isPending}
            onClick={() => startTour.mutate({ body: { delivery: 'auto' } })}
          >
            See it post by itself
          </Button>
        )}
        {standing && <Audience post={post} isSuggested={suggests === 'votes'} />}
      </div>
    </section>
  );
}
