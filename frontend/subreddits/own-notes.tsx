import { lazy, Suspense, useState } from 'react';
import { isBlank, useNotes } from './notes.ts';
import { NotesSummary } from './notes-summary.tsx';
import { prefixed } from './subreddit-name.ts';

const NotesDialog = lazy(async () => ({ default: (await import('./notes-dialog.tsx')).NotesDialog }));

/** The user's notes on a subreddit, which can be written without leaving the post. */
export function OwnNotes({ name }: { name: string }) {
  const { data: notes } = useNotes(name);
  const [isEditing, setEditing] = useState(false);
  if (!notes) return null;
  const hasNotes = !isBlank(notes);
  return (
    <div className={hasNotes ? 'own-notes' : undefined}>
      <p className="spread small">
        {hasNotes && <strong>Your notes on {prefixed(name)}</strong>}
        <button type="button" className="text-button" onClick={() => setEditing(true)}>
          {hasNotes ? 'Edit notes' : `Keep notes on ${prefixed(name)}`}
        </button>
      </p>
      <NotesSummary notes={notes} />
      <Suspense>
        {isEditing && <NotesDialog name={name} notes={notes} onClose={() => setEditing(false)} />}
      </Suspense>
    </div>
  );
}
