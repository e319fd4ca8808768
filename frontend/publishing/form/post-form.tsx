import { type ReactNode, useState } from 'react';
import { useChange } from '../../api/hooks.ts';
import { ConnectPrompt } from '../../connections/connect-prompt.tsx';
import { isReddit, useConnections } from '../../connections/connections.ts';
import { canMove, type Post } from '../../posts/post.ts';
import { PostPreview } from '../../posts/post-preview.tsx';
import { ReviewSummary } from '../../subreddits/review-summary.tsx';
import { nameIn } from '../../subreddits/subreddit-name.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { Form } from '../../ui/form.tsx';
import { Notice } from '../../ui/notice.tsx';
import { Card } from '../../ui/page.tsx';
import { ContentFields } from './content-fields.tsx';
import { MoreOptions } from './more-options.tsx';
import { Plan } from './plan.tsx';
import { isRepeating } from './save.ts';
import { UnsavedForms } from './unsaved-forms.tsx';
import type { KeptValues } from './use-kept-values.ts';
import { fieldsOf } from './values.ts';
import { WhenFields } from './when-fields.tsx';
import './form.css';

interface PostFormProps {
  form: KeptValues;
  /** The post that is being edited. */
  post?: Post;
  isShared?: boolean;
  save: (isDraft: boolean) => Promise<void>;
  notice?: ReactNode;
  hasClashes?: boolean;
}

const SUBMIT_LABELS = { date: 'Schedule', queue: 'Add to queue', now: 'Post now' };

export function PostForm({ form, post, isShared = false, save, notice, hasClashes }: PostFormProps) {
  const { values } = form;
  const connection = useConnections().byId(values.connectionId);
  const [isUploading, setUploading] = useState(false);
  const [isConfirming, setConfirming] = useState(false);
  const saving = useChange(save);
  const isSettled = saving.error?.code === 'clash' && !hasClashes;
  const hasTiming = !post || canMove(post);
  const keepsTime = !hasTiming || (post?.state === 'scheduled' && values.timing === 'date');
  const canBeDraft = hasTiming && !isRepeating(values);
  const busy = (isDraft: boolean) => isUploading || (saving.isPending && saving.variables === isDraft);

  function start(isDraft: boolean) {
    setConfirming(false);
    if (!saving.isPending && !isUploading) saving.mutate(isDraft);
  }
  const submit = () => (hasTiming && values.timing === 'now' ? setConfirming(true) : start(false));

  return (
    <Form onSubmit={submit} error={isSettled ? null : saving.error}>
      {values.delivery !== 'reminder' && isReddit(connection) && <ConnectPrompt />}
      {notice}
      <UnsavedForms form={form} isNew={!post} />
      {form.isRestored && (
        <Notice
          action={
            <Button size="small" onClick={form.discard}>
              Discard it
            </Button>
          }
        >
          This is what you were writing. It is not saved yet.
        </Notice>
      )}
      <div className="with-aside post-form">
        <div className="stack">
          <Card>
            <ContentFields form={form} post={post} isShared={isShared} onUploading={setUploading} />
            {hasTiming && <WhenFields form={form} postId={post?.id} />}
          </Card>
          <MoreOptions form={form} isNew={!post} />
        </div>
        <div className="stack post-form-aside">
          <div className="card post-form-finish">
            {hasTiming && (
              <Plan
                values={values}
                postId={post?.id}
                attemptsUsed={post?.resubmitOptionsActivated ? post.noOfAttempts - post.attemptsLeft : 0}
              />
            )}
            <ReviewSummary />
            <div className="row">
              <Button type="submit" variant="primary" isBusy={busy(false)}>
                {keepsTime ? 'Save changes' : SUBMIT_LABELS[values.timing]}
              </Button>
              {canBeDraft && (
                <Button isBusy={busy(true)} onClick={() => start(true)}>
                  Save as draft
                </Button>
              )}
            </div>
          </div>
          <Card title="Preview">
            <PostPreview
              post={{ ...fieldsOf(values), subreddit: nameIn(values.subreddit, connection.server) ?? '' }}
            />
          </Card>
        </div>
      </div>
      {isConfirming && (
        <Dialog title="Post now?" onClose={() => setConfirming(false)}>
          <Plan values={values} attemptsUsed={0} />
          <div className="dialog-actions">
            <Button onClick={() => setConfirming(false)}>Go back</Button>
            <Button variant="primary" onClick={() => start(false)}>
              Post now
            </Button>
          </div>
        </Dialog>
      )}
    </Form>
  );
}
