import { type ReactNode, useState } from 'react';
import { apiAddress } from '../../api/client.ts';
import { useChange } from '../../api/hooks.ts';
import { MoveDialog } from '../../posts/move-dialog.tsx';
import { asSeen, type Post } from '../../posts/post.ts';
import { answer, bySession } from '../../reminders/answer.ts';
import { KeepButton, RemovedButton, UndoButton } from '../../reminders/answer-buttons.tsx';
import { CorrectPostedButton, EarlierScoreButton, ScoreButton } from '../../reminders/corrections.tsx';
import { LinkField, usePostedAt } from '../../reminders/posted-fields.tsx';
import { LookForItButton } from '../../reminders/reminder-actions.tsx';
import { prefixed } from '../../subreddits/subreddit-name.ts';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { ConfirmButton } from '../../ui/dialog.tsx';
import { toastError } from '../../ui/toast.tsx';
import { usePostAccount } from './post-account.tsx';

type Props = { post: Post };

function Send({ post, label }: Props & { label: string }) {
  const { canPost, name } = usePostAccount(post);
  const isUnclear = post.attention === 'unclear';
  const where = prefixed(post.subreddit);
  if (post.mayBePostedByHand && canPost) return <SendAfterAll post={post} label={label} />;
  return (
    <ConfirmButton
      label={label}
      title={`${label}?`}
      confirmLabel={label}
      variant={isUnclear ? 'danger' : 'primary'}
      onConfirm={() => answer(bySession(post), 'send', asSeen(post))}
    >
      {isUnclear
        ? `Look at your ${post.networkName} profile first. If the post did arrive, even if it was then removed, ${where} gets it twice.`
        : post.delivery === 'auto' && canPost
          ? `It goes to ${where}${name ? ` as ${name}` : ''} right away.`
          : `You get its reminder for ${where} right away.`}
    </ConfirmButton>
  );
}

/** For a post that its owner may have posted by hand. */
function SendAfterAll({ post, label = 'Let Reprise post it' }: Props & { label?: string }) {
  const { canPost } = usePostAccount(post);
  if (!canPost || !post.actions.includes('send')) return null;
  return (
    <ConfirmButton
      label={label}
      title="Have you posted it yourself?"
      confirmLabel="I have not, so post it"
      onConfirm={() => answer(bySession(post), 'send', asSeen(post))}
    >
      {`If you did post it by hand, ${prefixed(post.subreddit)} gets it twice.`}
    </ConfirmButton>
  );
}

function ItIsThere({ post, label }: Props & { label: string }) {
  const [url, setUrl] = useState('');
  const postedAt = usePostedAt(post.attention === 'notSent' ? post.submissionDate : null, undefined);
  const report = async () =>
    answer(bySession(post), 'posted', { url, postedAt: postedAt.read(), early: post.state === 'scheduled' });
  return (
    <ConfirmButton
      label={label}
      title={`It is on ${post.networkName}`}
      confirmLabel="Mark as posted"
      variant="primary"
      onConfirm={report}
    >
      <p>Reprise will not send this attempt, or remind you of it.</p>
      <LinkField value={url} onChange={setUrl} />
      {postedAt.fields}
    </ConfirmButton>
  );
}

function WhileUp({ post }: Props) {
  const { actions, submissionDate, detailedStatus } = post;
  const to = bySession(post);
  // Reprise notices by itself when a post that it sent is removed.
  const isByHand = detailedStatus.at(-1)?.delivery === 'reminder';
  return (
    <>
      {actions.includes('score') && <ScoreButton to={to} hasScore={post.score !== null} />}
      {actions.includes('posted') && submissionDate && (
        <CorrectPostedButton to={to} link={post.postRedditUrl} postedAt={submissionDate} />
      )}
      {actions.includes('removed') && isByHand && <RemovedButton to={to} />}
    </>
  );
}

function Skip({ post, label = 'Skip', children }: Props & { label?: string; children?: string }) {
  const skip = () => answer(bySession(post), 'skip');
  return (
    <ConfirmButton label={label} title={`${label}?`} confirmLabel={label} variant="primary" onConfirm={skip}>
      {children ?? 'It will not go out. It stays in your list, and you can give it a new time later.'}
    </ConfirmButton>
  );
}

function CheckAgain({ post }: Props) {
  const check = useChange(() => answer(bySession(post), 'check'), { onError: toastError });
  return (
    <Button variant="primary" isBusy={check.isPending} onClick={() => check.mutate()}>
      {post.actions.includes('keep') ? 'Delete it if it still misses' : 'Check again'}
    </Button>
  );
}

function Move({ post, label }: Props & { label: string }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button onClick={() => setOpen(true)}>{label}</Button>
      {isOpen && <MoveDialog post={post} onClose={() => setOpen(false)} />}
    </>
  );
}

function Unclear({ post }: Props) {
  return (
    <>
      <LookForItButton post={post} />
      <ItIsThere post={post} label="It is there" />
      <Send post={post} label="Send again" />
      <Skip post={post} />
    </>
  );
}

/** A draft may lack its place, and the link or images of its kind. */
const isUnfinished = ({ subreddit, kind, url, crosspostOf, images }: Post) =>
  !subreddit || (kind !== 'text' && !url && !crosspostOf && images.length === 0);

function choicesFor(post: Post): ReactNode {
  const to = bySession(post);
  if (isUnfinished(post))
    return (
      <ButtonLink variant="primary" href={`/posts/${post.id}/edit`}>
        Finish it
      </ButtonLink>
    );
  switch (post.attention ?? post.state) {
    case 'draft':
    case 'skipped':
      return (
        <>
          <Move post={post} label="Pick a time" />
          <Send post={post} label="Post now" />
        </>
      );
    case 'scheduled':
      return (
        <>
          <Move post={post} label="Move" />
          <Send post={post} label="Post now" />
          <ItIsThere
            post={post}
            label={post.actions.includes('keep') ? 'I posted the next attempt' : 'I posted it myself'}
          />
          <Skip post={post} />
          <ButtonLink
            href={apiAddress('GET /api/scheduledPosts/{id}/event.ics', { params: { id: post.id } })}
          >
            Add to calendar
          </ButtonLink>
        </>
      );
    case 'failed':
      return (
        <>
          <ButtonLink variant="primary" href={`/posts/${post.id}/edit`}>
            Edit and try again
          </ButtonLink>
          <Send post={post} label="Try again as it is" />
        </>
      );
    case 'unclear':
      return <Unclear post={post} />;
    case 'notSent':
      return (
        <>
          <Move post={post} label="Pick a time" />
          <Send post={post} label="Post now" />
          <ItIsThere post={post} label="I posted it myself" />
          <Skip post={post} />
        </>
      );
    case 'notChecked':
      return (
        <>
          <CheckAgain post={post} />
          <ScoreButton to={to} goal={post} hasScore={false} />
          <RemovedButton to={to} />
          {post.actions.includes('keep') ? (
            <KeepButton to={to} label="Leave it up" />
          ) : (
            <Skip post={post} label="Leave it up">
              It stays up as it is, with no check and no further attempt.
            </Skip>
          )}
        </>
      );
    case 'awaitingOwner':
      return <SendAfterAll post={post} />;
    default:
      return <WhileUp post={post} />;
  }
}

export function PostActions({ post }: Props) {
  return (
    // A question that is open must not outlive the state it was asked about.
    <div key={`${post.state} ${post.attention} ${post.submissionDate}`} className="row post-actions">
      {choicesFor(post)}
      {post.actions.includes('score') && post.actions.includes('reschedule') && (
        <EarlierScoreButton to={bySession(post)} />
      )}
      <UndoButton to={bySession(post)} undoes={post.undoes} />
    </div>
  );
}
