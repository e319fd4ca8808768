import { useState } from 'react';
import { ImagesField } from '../../images/images-field.tsx';
import { FlairField } from '../../subreddits/flair-field.tsx';
import { LinkHistory } from '../../subreddits/link-history.tsx';
import { RuleReview } from '../../subreddits/rule-review.tsx';
import { SubredditField } from '../../subreddits/subreddit-field.tsx';
import { Segmented, TextField } from '../../ui/fields.tsx';
import { MarkdownArea } from '../../ui/markdown-area.tsx';
import { CharacterCount } from './character-count.tsx';
import { LinkField } from './link-field.tsx';
import { fieldsOf, type PostFormState, timingOf } from './values.ts';

const KINDS = [
  { value: 'link', label: 'Link' },
  { value: 'text', label: 'Text' },
  { value: 'images', label: 'Images' },
  { value: 'crosspost', label: 'Crosspost' },
] as const;

interface ContentProps {
  form: PostFormState;
  postId: string | undefined;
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
export function ContentFields({ form, postId, isShared, onUploading }: ContentProps) {
  const { values, field, set } = form;
  const { kind, subreddit } = values;
  const checked = { ...fieldsOf(values), ...timingOf(values, false) };
  // Arrow keys move through the kinds, so coming back to Link must not take the focus away.
  const [isUntouched, setUntouched] = useState(true);
  return (
    <>
      <Segmented
        label="Kind of post"
        isLabelHidden
        options={KINDS}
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
      {kind === 'images' && <ImagesField {...field('images')} onBusyChange={onUploading} />}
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
        aside={<CharacterCount text={values.title} limit={300} />}
      />
      {kind === 'text' && <TextBody form={form} label="Text" />}
      <div className="columns">
        <SubredditField {...field('subreddit')} />
        {subreddit.trim() && values.title.trim() && (
          <FlairField subreddit={subreddit} value={values} onChange={set} />
        )}
      </div>
      <RuleReview post={checked} postId={postId} />
    </>
  );
}
