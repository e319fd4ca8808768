import { useState } from 'react';
import { useLocation, useSearchParams } from 'wouter';
import { useApi } from '../../api/hooks.ts';
import { type Connection, isReddit, useConnections } from '../../connections/connections.ts';
import { SharedLink } from '../../reminders/shared-link.tsx';
import { usePreferences } from '../../session/session.ts';
import { isCommunity } from '../../subreddits/subreddit-name.ts';
import { useTime } from '../../time/time.tsx';
import { count } from '../../ui/count.ts';
import { Page } from '../../ui/page.tsx';
import { Loaded, Loading } from '../../ui/states.tsx';
import { toast } from '../../ui/toast.tsx';
import { PostForm } from './post-form.tsx';
import { createFrom } from './save.ts';
import { useKeptValues } from './use-kept-values.ts';
import { blankValues, contentOf, sharedValues, type Values } from './values.ts';

function NewPostForm({ name, given }: { name: string; given: Partial<Values> }) {
  const [, navigate] = useLocation();
  const { today, format } = useTime();
  const { usual, choices, byId } = useConnections();
  // An address that names a place is for an account that can post there.
  const fits = (choice: Connection) => !given.subreddit || isReddit(choice) !== isCommunity(given.subreddit);
  const blank = blankValues(usePreferences(), [usual, ...choices].find(fits) ?? usual, today);
  const [initial] = useState({ ...blank, ...given });
  const form = useKeptValues(name, initial);

  async function save(isDraft: boolean) {
    const [post, ...others] = await createFrom(form, isDraft, byId);
    form.markSaved();
    const another = { label: 'Add another', onClick: () => navigate('/posts/new') };
    if (!post) toast('The repeat is set up.', another);
    else if (others.length > 0)
      toast(`Saved as ${count(others.length + 1, isDraft ? 'draft' : 'post')}.`, another);
    else if (!post.submissionDate) toast('Saved as a draft.', another);
    else if (form.values.timing !== 'now') toast(`Scheduled: ${format(post.submissionDate)}.`, another);
    navigate(post ? `/posts/${post.id}` : '/repeats', { replace: true });
  }
  const isShared = Boolean(given.url) && !given.delivery && !form.isRestored;
  return <PostForm form={form} save={save} isShared={isShared} />;
}

export function NewPostPage() {
  const [search] = useSearchParams();
  const copyId = search.get('copy');
  const original = useApi(
    'GET /api/scheduledPosts/{id}',
    { params: { id: copyId ?? '' } },
    { enabled: copyId !== null },
  );
  const queue = useApi('GET /api/queue');
  // Each address has a form of its own, so that sharing a link does not overwrite a half-written post.
  const form = (given: Partial<Values>) => (
    <NewPostForm
      key={`${search}`}
      name={`new?${search}`}
      given={{ timing: queue.data?.nextFree ? 'queue' : 'date', ...given }}
    />
  );
  return (
    <SharedLink search={search}>
      <Page title="New post">
        {!queue.isFetched ? (
          <Loading />
        ) : copyId ? (
          <Loaded query={original}>{(post) => form(contentOf(post))}</Loaded>
        ) : (
          form(sharedValues(search))
        )}
      </Page>
    </SharedLink>
  );
}
