import { ArrowUpRight, CopyPlus, Pencil } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { canEdit, type Post } from '../../posts/post.ts';
import { PostAtAddress } from '../../posts/post-at-address.tsx';
import { PostPreview } from '../../posts/post-preview.tsx';
import { useServer } from '../../session/session.ts';
import { ButtonLink } from '../../ui/button.tsx';
import { Card, Page } from '../../ui/page.tsx';
import { useIsNarrow } from '../../ui/use-is-narrow.ts';
import { DeleteButton } from './delete-button.tsx';
import { NextCard } from './next-card.tsx';
import { AccountPrompt } from './post-account.tsx';
import { PostFacts, Siblings } from './post-facts.tsx';
import { Timeline } from './timeline.tsx';
import './detail.css';

const PostControls = lazy(async () => ({
  default: (await import('../../demo/post-controls.tsx')).PostControls,
}));

const PretendPhone = lazy(async () => ({
  default: (await import('../../demo/pretend-phone.tsx')).PretendPhone,
}));

function PostDetail({ post }: { post: Post }) {
  const { isDemo } = useServer();
  const isNarrow = useIsNarrow();
  const phone = (
    <Suspense>{isDemo && post.delivery === 'reminder' && <PretendPhone postId={post.id} />}</Suspense>
  );
  const actions = (
    <>
      {post.postRedditUrl && post.state !== 'scheduled' && (
        <ButtonLink href={post.postRedditUrl}>
          <ArrowUpRight /> On {post.networkName}
        </ButtonLink>
      )}
      {canEdit(post) && (
        <ButtonLink href={`/posts/${post.id}/edit`}>
          <Pencil /> Edit
        </ButtonLink>
      )}
      <ButtonLink href={`/posts/new?copy=${post.id}`}>
        <CopyPlus /> Duplicate
      </ButtonLink>
      <DeleteButton post={post} />
    </>
  );
  return (
    <Page title={post.title} actions={actions}>
      {post.delivery === 'auto' && canEdit(post) && <AccountPrompt post={post} />}
      <div className="with-aside">
        <div className="stack">
          <Suspense>{isDemo && <PostControls post={post} />}</Suspense>
          {isNarrow && phone}
          <NextCard post={post} />
          {post.detailedStatus.length > 0 && <Timeline post={post} />}
          {post.groupId && <Siblings postId={post.id} groupId={post.groupId} />}
        </div>
        <div className="stack">
          {!isNarrow && phone}
          <Card>
            <PostPreview post={post} />
          </Card>
          <PostFacts post={post} />
        </div>
      </div>
    </Page>
  );
}

export function PostPage() {
  return <PostAtAddress>{(post) => <PostDetail post={post} />}</PostAtAddress>;
}
