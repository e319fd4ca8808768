import { api } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Card } from '../ui/page.tsx';
import { usePlaceWords } from './place-words.ts';
import { prefixed } from './subreddit-name.ts';

export function SetsCard() {
  const sets = useApi('GET /api/subredditSets').data ?? [];
  const words = usePlaceWords();
  if (sets.length === 0) return null;
  return (
    <Card title="Sets" description={`Save and use them in the form, under “More ${words.many}”.`} isFlush>
      <ul className="rows">
        {sets.map(({ name, targets }) => (
          <li key={name}>
            <div className="spread">
              <h3 className="truncate">{name}</h3>
              <ConfirmButton
                label="Delete"
                button={{ size: 'small', variant: 'quiet', 'aria-label': `Delete set: ${name}` }}
                title={`Delete the set “${name}”?`}
                confirmLabel="Delete set"
                onConfirm={() => api('DELETE /api/subredditSets/{name}', { params: { name } })}
              >
                Your posts stay as they are.
              </ConfirmButton>
            </div>
            <p className="muted small">{targets.map(({ subreddit }) => prefixed(subreddit)).join(', ')}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
