import { type ReactNode, useState } from 'react';
import { api } from '../../api/client.ts';
import { useApiMutation } from '../../api/hooks.ts';
import { MoveDialog } from '../../posts/move-dialog.tsx';
import type { Post } from '../../posts/post.ts';
import { useConnection } from '../../reddit/connection.ts';
import { useScoreFields } from '../../reminders/score-fields.tsx';
import { prefixed } from '../../subreddits/subreddit-name.ts';
import { Button, ButtonLink } from '../../ui/button.tsx';
import { ConfirmButton } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { toastError } from '../../ui/toast.tsx';

type Props = { post: Post };

/** Naming the attempt keeps a page that has gone stale from answering for a newer one. */
function about({ id, detailedStatus }: Post) {
  return { params: { id }, body: { attemptNumber: detailedStatus.at(-1)?.attemptNumber } };
}

function Send({ post, label }: Props & { label: string }) {
  const { isConnected } = useConnection();
  const isUnclear = post.attention === 'unclear';
  const where = prefixed(post.subreddit);
  return (
    <ConfirmButton
      label={label}
      title={`${label}?`}
      confirmLabel={label}
      variant={isUnclear ? 'danger' : 'primary'}
      onConfirm={() => api('POST /api/scheduledPosts/{id}/send', about(post))}
    >
      {isUnclear
        ? `Look at your Reddit profile first. If the post did arrive, even if it was then removed, ${where} gets it twice.`
        : post.delivery === 'auto' && isConnected
          ? `It goes to ${where} right away.`
          : `You get its reminder for ${where} right away.`}
    </ConfirmButton>
  );
}

function ItIsThere({ post, label }: Props & { label: string }) {
  const [url, setUrl] = useState('');
  const { params, body } = about(post);
  const report = () =>
    api('POST /api/scheduledPosts/{id}/posted', {
      params,
      body: { ...body, url: url.trim() || undefined, early: post.state === 'scheduled' },
    });
  return (
    <ConfirmButton
      label={label}
      title="It is on Reddit"
      confirmLabel="Mark as posted"
      variant="primary"
      onConfirm={report}
    >
      <p>Reprise will not send this attempt, or remind you of it.</p>
      <TextField
        name="url"
        label="Link to the post (optional)"
        hint="With it, Reprise can follow the score."
        inputMode="url"
        value={url}
        onChange={setUrl}
      />
    </ConfirmButton>
  );
}

function EnterScore({ post }: Props) {
  const { fields, read } = useScoreFields(post);
  const { params, body } = about(post);
  const report = async () =>
    api('POST /api/scheduledPosts/{id}/score', { params, body: { ...body, ...read() } });
  return (
    <ConfirmButton
      label="Enter the score"
      title="How did it do?"
      confirmLabel="Save the score"
      variant="primary"
      onConfirm={report}
    >
      {fields}
    </ConfirmButton>
  );
}

function Removed({ post }: Props) {
  return (
    <ConfirmButton
      label="It was removed"
      title="Mark it as removed?"
      confirmLabel="Mark as removed"
      onConfirm={() => api('POST /api/scheduledPosts/{id}/removed', about(post))}
    >
      Reprise stops following this post, and never posts it again.
    </ConfirmButton>
  );
}

function Skip({ post, label = 'Skip', children }: Props & { label?: string; children?: string }) {
  const skip = () => api('POST /api/scheduledPosts/{id}/skip', about(post));
  return (
    <ConfirmButton label={label} title={`${label}?`} confirmLabel={label} variant="primary" onConfirm={skip}>
      {children ?? 'It will not go out. It stays in your list, and you can give it a new time later.'}
    </ConfirmButton>
  );
}

function ReviewAgain({ post }: Props) {
  const check = useApiMutation('POST /api/scheduledPosts/{id}/check', { onError: toastError });
  return (
    <Button variant="primary" isBusy={check.isPending} onClick={() => check.mutate(about(post))}>
      Check again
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
  const { profileUrl } = useConnection();
  return (
    <>
      {profileUrl && (
        <ButtonLink variant="primary" href={profileUrl}>
          Look on Reddit
        </ButtonLink>
      )}
      <ItIsThere post={post} label="It is there" />
      <Send post={post} label="Send again" />
      <Skip post={post} />
    </>
  );
}

function choicesFor(post: Post): ReactNode {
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
          <ItIsThere post={post} label="I posted it myself" />
          <Skip post={post} />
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
          <ReviewAgain post={post} />
          <EnterScore post={post} />
          <Removed post={post} />
          <Skip post={post} label="Leave it up">
            It stays on Reddit as it is, with no check and no further attempt.
          </Skip>
        </>
      );
    case 'watching':
    case 'posted':
      // Reprise notices by itself when a post that it sent is removed.
      return post.detailedStatus.at(-1)?.delivery === 'reminder' && <Removed post={post} />;
    default:
      return null;
  }
}

export function PostActions({ post }: Props) {
  const choices = choicesFor(post);
  return (
    choices && (
      // A question that is open must not outlive the state it was asked about.
      <div key={`${post.state} ${post.attention}`} className="row">
        {choices}
      </div>
    )
  );
}
