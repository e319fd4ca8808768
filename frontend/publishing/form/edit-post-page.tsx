import { useLocation } from 'wouter';
import { canEdit, canMove, type Post } from '../../posts/post.ts';
import { PostAtAddress } from '../../posts/post-at-address.tsx';
import { usePreferences, useServer } from '../../session/session.ts';
import { useTime } from '../../time/time.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { toast } from '../../ui/toast.tsx';
import { PostForm } from './post-form.tsx';
import { saveEdit } from './save.ts';
import { useKeptValues } from './use-kept-values.ts';
import { blankValues, contentOf, type Values } from './values.ts';

function StateNotice({ post }: { post: Post }) {
  if (post.state === 'failed') {
    return <Notice tone="warning">{post.note ?? post.status}</Notice>;
  }
  if (post.state === 'submitting')
    return <Notice tone="warning">It is on its way to Reddit, and cannot change just now.</Notice>;
  if (!canEdit(post))
    return <Notice tone="warning">This post is finished. Changes here do not reach Reddit.</Notice>;
  return (
    post.postRedditUrl && <Notice>Changes apply to later attempts. What is on Reddit stays as it is.</Notice>
  );
}

function EditForm({ post }: { post: Post }) {
  const [, navigate] = useLocation();
  const { today } = useTime();
  const before: Values = {
    ...blankValues(usePreferences(), useServer().hasRedditApi, today),
    ...contentOf(post),
    ...(post.state === 'scheduled' && post.date && { date: post.date, timezone: post.timezone }),
    ...(post.state === 'failed' && { timing: 'now' }),
  };
  const form = useKeptValues(post.id, before);
  const { values } = form;

  async function save(isDraft: boolean) {
    const isSameTime =
      values.timing === 'date' && values.date === before.date && values.timezone === before.timezone;
    const keepsTime = !canMove(post) || (post.state === 'scheduled' && isSameTime);
    await saveEdit(post, before, values, isDraft ? 'draft' : keepsTime ? 'keep' : 'set');
    form.markSaved();
    toast('Saved.');
    navigate(`/posts/${post.id}`, { replace: true });
  }
  const leave = (
    <ButtonLink href={`/posts/${post.id}`} variant="quiet">
      Back to the post
    </ButtonLink>
  );
  return (
    <Page title="Edit post" actions={leave}>
      <PostForm form={form} post={post} save={save} notice={<StateNotice post={post} />} />
    </Page>
  );
}

export function EditPostPage() {
  return <PostAtAddress>{(post) => <EditForm post={post} />}</PostAtAddress>;
}
