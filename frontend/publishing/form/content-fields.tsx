import { lazy, Suspense, useState } from 'react';
import { ConnectionField } from '../../connections/connection-field.tsx';
import { movedTo, useConnections } from '../../connections/connections.ts';
import type { Post } from '../../posts/post.ts';
import { FlairField } from '../../subreddits/flair-field.tsx';
import { LinkHistory } from '../../subreddits/link-history.tsx';
import { RuleReview } from '../../subreddits/rule-review.tsx';
import { SubredditField } from '../../subreddits/subreddit-field.tsx';
import { Segmented, TextField } from '../../ui/fields.tsx';
import { MarkdownArea } from '../../ui/markdown-area.tsx';
import { CharacterCount } from './character-count.tsx';
import { LinkField } from './link-field.tsx';
import { fieldsOf, type PostFormState, timingOf } from './values.ts';

const ImagesField = lazy(async () => ({
  default: (await import('../../images/images-field.tsx')).ImagesField,
}));

const KINDS = [
  { value: 'link', label: 'Link' },
  { value: 'text', label: 'Text' },
  { value: 'images', label: 'Images' },
  { value: 'crosspost', label: 'Crosspost' },
] as const;

const UNSENT = ['reminded', 'notSent', 'failed', 'skipped'];

interface ContentProps {
  form: PostFormState;
  /** The post that is being edited. */
  post: Post | undefined;
  isShared: boolean;
  onUploading: (isUploading: boolean) => void;
}

export function TextBody({ form: { values, field }, label }: { form: PostFormState; label: string }) {
  return (
    <MarkdownArea
      {...field('text')}
      label={label}
      rows={values.kind === 'text' ? 8 : 4}
      placeholder="Markdown works here"
      aside={<CharacterCount text={values.text} limit={40_000} />}
    />
  );
}

/** What every post needs, apart from its time. */
export function ContentFields({ form, post, isShared, onUploading }: ContentProps) {
  const { values, field, set } = form;
  const { kind, subreddit } = values;
  const postId = post?.id;
  const connection = useConnections().byId(values.connectionId);
  const { supports, limits } = connection;
  const kinds = KINDS.filter(
    ({ value }) => value !== 'crosspost' || value === kind || supports.includes(value),
  );
  // Once a post has gone out, it stays with its account.
  const isBound = post?.detailedStatus.some(({ outcome }) => !UNSENT.includes(outcome));
  const checked = { ...fieldsOf(values), ...timingOf(values, false) };
  // Arrow keys move through the kinds, so coming back to Link must not take the focus away.
  const [isUntouched, setUntouched] = useState(true);
  return (
    <>
      <Segmented
        label="Kind of post"
        isLabelHidden
        options={kinds}
        value={kind}
        onChange={(kind) => {
          setUntouched(false);
          set({ kind });
        }}
      />
      {kind === 'link' && (
        <LinkField form={form} isShared={isShared && isUntouched} takesFocus={isUntouched && !values.url} />
      )}
      {kind === 'link' && <LinkHistory url={values.url} postId={postId} />}
      {kind === 'images' && (
        <Suspense>
          <ImagesField
            {...field('images')}
            {...(!supports.includes('gallery') && { most: 1 })}
            onBusyChange={onUploading}
          />
        </Suspense>
      )}
      {kind === 'crosspost' && (
        <TextField
          {...field('crosspostOf')}
          label="Reddit post to crosspost"
          inputMode="url"
          placeholder="Paste its address"
        />
      )}
      <TextField
        {...field('title')}
        label="Title"
        autoComplete="off"
        aside={<CharacterCount text={values.title} limit={limits.title} />}
      />
      {kind === 'text' && <TextBody form={form} label="Text" />}
      {!isBound && (
        <ConnectionField
          value={values.connectionId}
          onChange={(chosen) =>
            set({
              ...movedTo(chosen, connection),
              ...((values.delivery === post?.delivery || !connection.canPost) && { delivery: null }),
            })
          }
        />
      )}
      <div className="columns">
        <SubredditField {...field('subreddit')} connectionId={values.connectionId} />
        {subreddit.trim() && values.title.trim() && (
          <FlairField subreddit={subreddit} value={values} onChange={set} />
        )}
      </div>
      <RuleReview post={checked} postId={postId} />
    </>
  );
}
