import { UnreachableNotice } from '../../notifications/unreachable-notice.tsx';
import { plainWords } from '../../posts/plain-words.ts';
import { describeMiss } from '../../posts/plan-words.ts';
import type { Post } from '../../posts/post.ts';
import { StateBadge } from '../../posts/state-badge.tsx';
import { bySession } from '../../reminders/answer.ts';
import { WhenPosted } from '../../reminders/corrections.tsx';
import { ReminderActions } from '../../reminders/reminder-actions.tsx';
import { useServer } from '../../session/session.ts';
import { RuleReview } from '../../subreddits/rule-review.tsx';
import { prefixed } from '../../subreddits/subreddit-name.ts';
import { Time } from '../../time/time.tsx';
import { count } from '../../ui/count.ts';
import { Notice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';
import { PostActions } from './post-actions.tsx';

const STEPS: Record<NonNullable<Post['next']>['step'], string> = {
  submit: 'Goes out',
  remind: 'Your reminder comes',
  confirm: 'Reprise looks for it among your posts',
  check: 'Its score is checked',
  delete: 'Reprise confirms its deletion',
  remindAgain: 'Reprise reminds you again',
};

const attentionOn = (network: string): Record<NonNullable<Post['attention']>, string> => ({
  unclear: `Is it on ${network}?`,
  notSent: 'It has not gone out',
  notChecked: 'Its check could not be finished',
});

const headlinesOn = (network: string): Partial<Record<Post['state'], string>> => ({
  draft: 'It has no time yet',
  submitting: `On its way to ${network}`,
  skipped: 'You skipped it',
  posted: `It is on ${network}`,
  succeeded: 'It reached its goal',
  missedGoal: 'It did not reach its goal',
  removed: 'It was taken down',
  failed: `${network} refused it`,
});

function Headline({ post }: { post: Post }) {
  const { state, awaiting, attention, next, actions } = post;
  const hasApi = useServer().hasRedditApi || post.network !== 'reddit';
  const headline = headlinesOn(post.networkName)[state];
  if (awaiting) return awaiting === 'post' ? 'Time to post it' : 'How did it do?';
  if (attention === 'notChecked' && actions.includes('keep')) return 'Delete it, or leave it up?';
  if (attention) return attentionOn(post.networkName)[attention];
  if (headline || !next) return headline ?? 'Waiting';
  const step = next.step === 'check' && !hasApi ? 'Reprise asks for its score' : STEPS[next.step];
  return (
    <>
      {step} <Time value={next.at} isInline withDistance />
    </>
  );
}

function onMiss(post: Post): string {
  const miss = `If it is ${describeMiss(post)}`;
  if (post.attemptsLeft > 0) return `${miss}, it is to be deleted and posted again.`;
  return post.deleteAfterLastAttempt
    ? `${miss}, it is to be deleted.`
    : 'This is its last attempt, and it stays up either way.';
}

function describeResult({ detailedStatus: { length } }: Post, score: number): string {
  return `${count(score, 'point')} at the last look${length > 1 ? `, on attempt ${length}` : ''}.`;
}

/** Where the post stands, what happens next, and what its owner can do about it. */
export function NextCard({ post }: { post: Post }) {
  const { state, next } = post;
  const latest = post.detailedStatus.at(-1);
  // Posts from feeds, spreadsheets and scripts never passed through the form's checks.
  const isUnsent = (state === 'draft' || state === 'scheduled') && post.detailedStatus.length === 0;
  const note = post.note ?? (state === 'failed' || state === 'removed' ? post.status : null);
  return (
    <Card>
      <div className="spread">
        <p className="row">
          <StateBadge state={state} /> <span className="muted small">{prefixed(post.subreddit)}</span>
        </p>
        {post.resubmitOptionsActivated && (state === 'scheduled' || state === 'watching') && (
          <span className="muted small">{count(post.attemptsLeft, 'attempt')} left</span>
        )}
      </div>
      <div className="stack-tight" aria-live="polite">
        <h2 className="next-headline">
          <Headline post={post} />
        </h2>
        {note && <p>{plainWords(note).replace(`${headlinesOn(post.networkName)[state]}. `, '')}</p>}
        {post.score !== null && ['watching', 'posted', 'succeeded', 'missedGoal'].includes(state) && (
          <p className="muted">{describeResult(post, post.score)}</p>
        )}
        {state === 'watching' && <p className="muted">{onMiss(post)}</p>}
        {state === 'scheduled' && post.nextTitle !== post.title && (
          <p className="muted">As “{post.nextTitle}”</p>
        )}
        {next && (state === 'submitting' || state === 'awaitingOwner') && (
          <p className="muted">
            {STEPS[next.step]} <Time value={next.at} isInline />.
          </p>
        )}
      </div>
      {post.deadLink && <Notice tone="warning">{post.deadLink}</Notice>}
      {post.linkWarning && <Notice tone="warning">{post.linkWarning}</Notice>}
      {isUnsent && <RuleReview post={post} postId={post.id} />}
      {state === 'scheduled' && next?.step === 'remind' && <UnreachableNotice />}
      {(state === 'awaitingOwner' || (post.actions.includes('keep') && !post.attention)) && (
        <ReminderActions post={post} />
      )}
      {post.mayBeUpSince && latest && post.actions.includes('posted') && (
        <WhenPosted to={bySession(post)} dueAt={post.mayBeUpSince} answeredAt={latest.submissionDate} />
      )}
      <PostActions post={post} />
    </Card>
  );
}
