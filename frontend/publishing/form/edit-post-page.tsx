import { useLocation } from 'wouter';
import { ApiError, api } from '../../api/client.ts';
import { useConnections } from '../../connections/connections.ts';
import { plainWords } from '../../posts/plain-words.ts';
import { canEdit, canMove, type Post } from '../../posts/post.ts';
import { PostAtAddress } from '../../posts/post-at-address.tsx';
import { usePreferences } from '../../session/session.ts';
import { useTime } from '../../time/time.tsx';
import { ButtonLink } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Page } from '../../ui/page.tsx';
import { toast } from '../../ui/toast.tsx';
import { Clashes } from './clashes.tsx';
import { LeftoverText } from './leftover-text.tsx';
import { PostForm } from './post-form.tsx';
import { saveEdit } from './save.ts';
import { useKeptValues } from './use-kept-values.ts';
import { blankValues, contentOf, type Values } from './values.ts';

function StateNotice({ post }: { post: Post }) {
  const network = post.networkName;
  if (post.state === 'failed') {
    return <Notice tone="warning">{plainWords(post.note ?? post.status)}</Notice>;
  }
  if (post.state === 'submitting')
    return <Notice tone="warning">It is on its way to {network}, and cannot change just now.</Notice>;
  if (!canEdit(post))
    return <Notice tone="warning">This post is finished. Changes here do not reach {network}.</Notice>;
  return (
    post.postRedditUrl && (
      <Notice>Changes apply to later attempts. What is on {network} stays as it is.</Notice>
    )
  );
}

function EditForm({ post }: { post: Post }) {
  const [, navigate] = useLocation();
  const { today } = useTime();
  const { usual, byId } = useConnections();
  const blank = blankValues(usePreferences(), usual, today);
  const valuesOf = (version: Post): Values => ({
    ...blank,
    ...contentOf(version),
    ...((version.state === 'scheduled' || !canMove(version)) &&
      version.date && { date: version.date, timezone: version.timezone }),
    ...(version.state === 'failed' && { timing: 'now' }),
  });
  const form = useKeptValues(post.id, valuesOf(post));

  async function saveOver(version: Post, isDraft: boolean) {
    const before = valuesOf(version);
    const values = form.valuesOver(before);
    if (form.clashesWith(before).length > 0)
      throw new ApiError(409, 'clash', 'Nothing is saved yet. First choose which version to keep.');
    const isSameTime =
      values.timing === 'date' && values.date === before.date && values.timezone === before.timezone;
    const keepsTime = !canMove(version) || (version.state === 'scheduled' && isSameTime);
    await saveEdit(version, before, values, isDraft ? 'draft' : keepsTime ? 'keep' : 'set', byId);
    if (canMove(version) || isSameTime) return 'Saved.';
    // It fell due while it was being edited.
    if (values.timing !== 'date' || !version.actions.includes('reschedule'))
      return 'Saved, but for the time: the post fell due meanwhile.';
    const body = { date: values.date, timezone: values.timezone };
    await api('POST /api/scheduledPosts/{id}/reschedule', { params: { id: version.id }, body });
    return 'Saved.';
  }

  async function save(isDraft: boolean) {
    const outcome = await saveOver(post, isDraft).catch(async (error: ApiError) => {
      if (error.code !== 'stale_revision') throw error;
      const current = await api('GET /api/scheduledPosts/{id}', { params: { id: post.id } });
      // Changes to other fields are no obstacle, but the post must be seen as it is before it gets a time.
      if (current.state !== post.state || (current.state === 'draft' && !isDraft))
        throw new ApiError(
          409,
          'moved_on',
          'This post has changed since you opened it. What you typed is still here: look it over, and save again.',
        );
      return saveOver(current, isDraft);
    });
    form.markSaved();
    toast(outcome);
    navigate(`/posts/${post.id}`, { replace: true });
  }
  const notices = (
    <>
      <Clashes form={form} saved={valuesOf(post)} />
      <StateNotice post={post} />
    </>
  );
  const leave = (
    <ButtonLink href={`/posts/${post.id}`} variant="quiet">
      Back to the post
    </ButtonLink>
  );
  return (
    <Page title="Edit post" actions={leave}>
      <PostForm
        form={form}
        post={post}
        save={save}
        notice={notices}
        hasClashes={form.clashesWith(valuesOf(post)).length > 0}
      />
    </Page>
  );
}

export function EditPostPage() {
  return <PostAtAddress ifGone={<LeftoverText />}>{(post) => <EditForm post={post} />}</PostAtAddress>;
}
