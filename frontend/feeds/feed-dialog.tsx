import { useState } from 'react';
import { api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import type { Feed } from './feed.ts';
import { type Choice, FeedChoices, needsAChoice } from './feed-choices.tsx';

/** Edits `feed`, or adds a new one. */
export function FeedDialog({ feed, onClose }: { feed?: Feed; onClose: () => void }) {
  const { values, field } = useFields({ url: feed?.url ?? '', name: feed?.name ?? '' });
  const [found, setFound] = useState<{ typed: string; choices: Choice[]; picked: string }>();
  const offer = found?.typed === values.url ? found : undefined;

  /** The address to save, or nothing while there is a choice to make. */
  async function settle(): Promise<string | undefined> {
    if (offer || values.url === feed?.url) return offer?.picked ?? values.url;
    const choices = await api('GET /api/myFeeds/choices', { query: { url: values.url } });
    const picked = choices[0]?.url ?? values.url;
    if (!needsAChoice(choices)) return picked;
    setFound({ typed: values.url, choices, picked });
    return undefined;
  }

  const save = useChange(
    async () => {
      const url = await settle();
      if (url === undefined) return undefined;
      const body = { ...values, url };
      return feed
        ? api('PUT /api/myFeeds/{id}', { params: { id: feed.id }, body })
        : api('POST /api/myFeeds', { body });
    },
    {
      onSuccess(saved) {
        if (!saved) return;
        toast(`${feed ? 'Saved' : 'Added'} ${saved.name}.`);
        onClose();
      },
    },
  );
  return (
    <Dialog title={feed ? 'Edit feed' : 'Add a feed'} onClose={onClose}>
      <Form onSubmit={() => save.mutate()} error={save.error}>
        <TextField
          {...field('url')}
          label="Address"
          inputMode="url"
          autoCapitalize="none"
          spellCheck={false}
          placeholder="blog.example.com"
          hint="Your site or your author page, or its RSS, Atom or JSON feed."
        />
        {offer && <FeedChoices {...offer} onPick={(picked) => setFound({ ...offer, picked })} />}
        <TextField {...field('name')} label="Name" hint="Leave it empty to use the feed’s own title." />
        <SubmitOrCancel isBusy={save.isPending} onCancel={onClose}>
          {feed ? 'Save' : 'Add feed'}
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}
