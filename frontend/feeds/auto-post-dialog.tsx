import { useApiMutation } from '../api/hooks.ts';
import { isReddit, useConnections } from '../connections/connections.ts';
import { ResubmitFields } from '../posts/resubmit-fields.tsx';
import { usePreferences } from '../session/session.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { DurationField } from '../time/duration-field.tsx';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { Checkbox, Segmented, TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Disclosure } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';
import type { Feed } from './feed.ts';
import { FlairNameField, OtherTargets, PlaceFields } from './target-fields.tsx';

const MODES = [
  { value: 'off', label: 'Nothing' },
  { value: 'draft', label: 'A draft' },
  { value: 'schedule', label: 'A scheduled post' },
] as const;

function useAutoPostFields({ autoPost }: Feed) {
  const preferences = usePreferences();
  const { usual } = useConnections();
  const { values, set, field } = useFields({
    ...preferences,
    titleTemplate: '{title}',
    spacingMinutes: 60,
    queue: false,
    ...autoPost,
    mode: (autoPost?.mode ?? 'draft') as (typeof MODES)[number]['value'],
    subreddit: autoPost?.subreddit ?? (isReddit(usual) ? preferences.subreddit : '') ?? '',
    connectionId: autoPost ? (autoPost.connectionId ?? '') : usual.id,
    otherTargets: (autoPost?.otherTargets ?? []).map(({ subreddit, connectionId, flairText }, key) => ({
      key,
      subreddit,
      connectionId: connectionId ?? '',
      flairText: flairText ?? '',
    })),
    flairText: autoPost?.flairText ?? '',
    keywords: autoPost?.keywords.join(', ') ?? '',
    excludedKeywords: autoPost?.excludedKeywords.join(', ') ?? '',
  });
  const nested: typeof field = (name) => ({ ...field(name), name: `autoPost.${name}` as typeof name });
  return { values, set, field: nested };
}

export function AutoPostDialog({ feed, onClose }: { feed: Feed; onClose: () => void }) {
  const { values, set, field } = useAutoPostFields(feed);
  const save = useApiMutation('PUT /api/myFeeds/{id}', {
    onSuccess({ autoPost }) {
      toast(`Auto-post is ${autoPost ? 'on' : 'off'} for ${feed.name}.`);
      onClose();
    },
  });
  const { mode, flairText } = values;
  const autoPost = mode === 'off' ? null : { ...values, mode, flairText: flairText || null };
  const place = { path: 'autoPost', value: values, onChange: set };
  const others = values.otherTargets.flatMap(({ subreddit }) => (subreddit ? prefixed(subreddit) : []));
  const filters = [values.keywords, values.excludedKeywords && `not ${values.excludedKeywords}`];

  return (
    <Dialog title={`Auto-post from ${feed.name}`} onClose={onClose}>
      <Form onSubmit={() => save.mutate({ params: { id: feed.id }, body: { autoPost } })} error={save.error}>
        <p className="muted">
          Reprise checks the feed every hour. Articles that are in it when you switch this on are left alone.
        </p>
        <Segmented {...field('mode')} label="Each new article becomes" options={MODES} />
        {mode !== 'off' && (
          <>
            <PlaceFields {...place} />
            {mode === 'schedule' && <Checkbox {...field('queue')} label="Use my next free queue slot" />}
            {mode === 'schedule' && !values.queue && (
              <DurationField
                {...field('spacingMinutes')}
                label="Time between posts"
                hint="Each post keeps this far from your others in the same place."
              />
            )}
            <div>
              <Disclosure title="Title and flair" summary={values.titleTemplate}>
                <TextField
                  {...field('titleTemplate')}
                  label="Title"
                  hint="{title} is the article’s title, and {site} the feed’s name."
                />
                <FlairNameField {...place} />
              </Disclosure>
              <Disclosure title="More places" summary={others.join(', ') || 'None'}>
                <OtherTargets
                  value={values.otherTargets}
                  onChange={(otherTargets) => set({ otherTargets })}
                />
              </Disclosure>
              <Disclosure title="Keywords" summary={filters.filter(Boolean).join('; ') || 'Every article'}>
                <TextField
                  {...field('keywords')}
                  label="Only articles that mention"
                  hint="Any of these words, in the title or a category. Put commas between them."
                />
                <TextField {...field('excludedKeywords')} label="Never articles that mention" />
              </Disclosure>
              <Disclosure title="Resubmission" summary={values.resubmitOptionsActivated ? 'On' : 'Off'}>
                <ResubmitFields value={values} onChange={set} />
              </Disclosure>
            </div>
          </>
        )}
        <SubmitOrCancel isBusy={save.isPending} onCancel={onClose}>
          Save
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}
