import { NotebookPen } from 'lucide-react';
import { useState } from 'react';
import { ApiError, api } from '../api/client.ts';
import { useApi, useApiMutation, useChange } from '../api/hooks.ts';
import { useConnection } from '../connections/connection.ts';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Form } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { isBlank, type Notes } from './notes.ts';
import { NotesDialog } from './notes-dialog.tsx';
import { NotesSummary } from './notes-summary.tsx';
import { usePlaceWords } from './place-words.ts';
import { SetsCard } from './sets-card.tsx';
import { SubredditField } from './subreddit-field.tsx';
import { isCommunity, nameIn, prefixed } from './subreddit-name.ts';

function SubredditRow({ name, notes, onEdit }: { name: string; notes?: Notes; onEdit: () => void }) {
  const { isConnected } = useConnection();
  const where = prefixed(name);
  const params = { name };
  const copyFlairs = useApiMutation('POST /api/subreddits/{name}/notes/flairs', {
    onSuccess: ({ flairs }) =>
      toast(
        flairs.length > 0
          ? `Your notes on ${where} now have ${count(flairs.length, 'flair')}.`
          : `${where} offers you no flairs.`,
      ),
    onError: toastError,
  });
  const edit = notes && !isBlank(notes) ? 'Edit' : 'Add notes';
  return (
    <li className="stack-tight">
      <div className="spread">
        <h3>{where}</h3>
        <div className="row">
          {isConnected && !isCommunity(name) && (
            <Button
              size="small"
              variant="quiet"
              aria-label={`Save Reddit’s flairs: ${where}`}
              isBusy={copyFlairs.isPending}
              onClick={() => copyFlairs.mutate({ params })}
            >
              Save Reddit’s flairs
            </Button>
          )}
          <Button size="small" aria-label={`${edit}: ${where}`} onClick={onEdit}>
            {edit}
          </Button>
          {notes && (
            <ConfirmButton
              label="Delete"
              button={{ size: 'small', variant: 'quiet', 'aria-label': `Delete notes: ${where}` }}
              title={`Delete your notes on ${where}?`}
              confirmLabel="Delete notes"
              onConfirm={() => api('DELETE /api/subreddits/{name}/notes', { params })}
            >
              Your posts stay as they are.
            </ConfirmButton>
          )}
        </div>
      </div>
      {notes && <NotesSummary notes={notes} />}
      {notes?.flairs[0] && <p className="muted small truncate">Flairs: {notes.flairs.join(', ')}</p>}
    </li>
  );
}

async function readNotes(typed: string, noun: string) {
  const name = nameIn(typed);
  if (name) return { name, notes: await api('GET /api/subreddits/{name}/notes', { params: { name } }) };
  const message = `Name one ${noun}, such as r/writing.`;
  throw new ApiError(400, 'invalid_input', message, [{ field: 'subreddit', message }]);
}

export function NotesPage() {
  const all = useApi('GET /api/subredditNotes');
  const used = useApi('GET /api/scheduledPosts/counts').data?.subreddits ?? [];
  const [typed, setTyped] = useState('');
  const [edited, setEdited] = useState<{ name: string; notes: Notes }>();
  const words = usePlaceWords(used);
  const open = useChange((name: string) => readNotes(name, words.one), {
    onSuccess(found) {
      setEdited(found);
      setTyped('');
    },
  });
  return (
    <Page
      title="Subreddits"
      description="Note what each one asks of you. The form then offers its flairs and warns you, and the queue keeps to its days."
      isNarrow
    >
      <Card>
        <Form onSubmit={() => open.mutate(typed)} error={open.error}>
          <SubredditField name="subreddit" label={words.label} value={typed} onChange={setTyped} />
          <div>
            <Button type="submit" isBusy={open.isPending}>
              Add notes
            </Button>
          </div>
        </Form>
      </Card>
      <Loaded query={all}>
        {(noted) => {
          const hasNotes = (name: string) =>
            noted.some(({ subreddit }) => subreddit.toLowerCase() === name.toLowerCase());
          const rows = [
            ...noted.map((notes) => ({ name: notes.subreddit, notes })),
            ...used.filter((name) => !hasNotes(name)).map((name) => ({ name })),
          ];
          return (
            <Card title="Yours" isFlush>
              {rows.length === 0 ? (
                <EmptyState icon={NotebookPen} title="No notes yet" />
              ) : (
                <ul className="rows">
                  {rows.map((row) => (
                    <SubredditRow key={row.name} {...row} onEdit={() => open.mutate(row.name)} />
                  ))}
                </ul>
              )}
            </Card>
          );
        }}
      </Loaded>
      <SetsCard />
      {edited && <NotesDialog {...edited} onClose={() => setEdited(undefined)} />}
    </Page>
  );
}
