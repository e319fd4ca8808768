import { type Notes, rulesIn } from './notes.ts';
import './subreddits.css';

/** Shows nothing where there is neither a rule nor a text. It needs no session. */
export function NotesSummary({ notes }: { notes: Notes }) {
  const rules = rulesIn(notes);
  return (
    <>
      {rules.length > 0 && <p className="muted small">{rules.join(' · ')}</p>}
      {notes.notes && (
        <p className="subreddit-notes" dir="auto">
          {notes.notes}
        </p>
      )}
    </>
  );
}
