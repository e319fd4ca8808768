import { useState } from 'react';
import { ApiError, api } from '../../api/client.ts';
import { useApi } from '../../api/hooks.ts';
import { isReddit, useConnections } from '../../connections/connections.ts';
import { usePlaceWords } from '../../subreddits/place-words.ts';
import { Button } from '../../ui/button.tsx';
import { ConfirmButton } from '../../ui/dialog.tsx';
import { TextField } from '../../ui/fields.tsx';
import { toast } from '../../ui/toast.tsx';
import type { PostFormState } from './values.ts';

/** Fills the form's subreddits from a saved set, and saves them as one. */
export function SubredditSets({ form: { values, set } }: { form: PostFormState }) {
  const sets = useApi('GET /api/subredditSets').data ?? [];
  const { usual, choices } = useConnections();
  const usualReddit = [usual, ...choices].find(isReddit);
  const words = usePlaceWords();
  const [name, setName] = useState('');

  function use({ targets }: (typeof sets)[number]) {
    const [first, ...rest] = targets.map(({ subreddit, flairText, connectionId }) => ({
      connectionId: connectionId ?? usualReddit?.id ?? '',
      subreddit,
      flairId: '',
      flairText: flairText ?? '',
    }));
    const lastKey = values.others.at(-1)?.key ?? 0;
    const others = rest.map((target, index) => {
      // A title or time that was typed for this subreddit stays.
      const typed = values.others.find(
        ({ subreddit }) => subreddit.toLowerCase() === target.subreddit.toLowerCase(),
      );
      return { title: '', date: '', ...typed, ...target, key: lastKey + index + 1 };
    });
    set({ ...first, others });
  }

  async function save() {
    const message = 'Give the set a name.';
    if (!/[^\s.]/.test(name)) throw new ApiError(400, 'invalid_input', message, [{ field: 'name', message }]);
    const targets = [values, ...values.others].map(({ subreddit, flairText, connectionId }) => ({
      subreddit,
      flairText,
      connectionId,
    }));
    await api('PUT /api/subredditSets/{name}', { params: { name: name.trim() }, body: { targets } });
    toast('Saved. Your sets are under Settings → Subreddits.');
  }

  const canSave =
    values.others.length > 0 && [values, ...values.others].every(({ subreddit }) => subreddit.trim());
  if (sets.length === 0 && !canSave) return null;
  return (
    <div className="row">
      {sets.map((saved) => (
        <Button key={saved.name} size="small" className="set-button" onClick={() => use(saved)}>
          <span className="truncate">Use “{saved.name}”</span>
        </Button>
      ))}
      {canSave && (
        <ConfirmButton
          label="Save as a set"
          button={{ size: 'small', variant: 'quiet' }}
          title={`Save these ${words.many} as a set`}
          confirmLabel="Save set"
          variant="primary"
          onConfirm={save}
        >
          <TextField
            name="name"
            label="Name"
            hint="It replaces a set of the same name."
            maxLength={60}
            value={name}
            onChange={setName}
          />
        </ConfirmButton>
      )}
    </div>
  );
}
