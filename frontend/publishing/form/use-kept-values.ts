import { useRef, useState } from 'react';
import { useUser } from '../../session/session.ts';
import { readStored, writeStored } from '../../session/storage.ts';
import { bindFields } from '../../ui/form.tsx';
import type { Values } from './values.ts';

/** The form's values. What was typed over `initial` stays in this browser until it is saved or discarded. */
export function useKeptValues(name: string, initial: Values) {
  const key = `${useUser().id}:post:${name}`;
  const [changes, setChanges] = useState(() => readStored<Partial<Values>>(key));
  const [isRestored, setRestored] = useState(changes !== undefined);
  const latest = useRef(changes);
  const isSaved = useRef(false);

  function keep(next: Partial<Values> | undefined) {
    latest.current = next;
    setChanges(next);
    if (!isSaved.current) writeStored(key, next);
  }
  const values = { ...initial, ...changes };
  return {
    values,
    ...bindFields(values, (change) => keep({ ...latest.current, ...change })),
    isRestored,
    discard() {
      keep(undefined);
      setRestored(false);
    },
    /** An answer that is still on its way, such as a link's title, must not bring the form back. */
    markSaved() {
      isSaved.current = true;
      writeStored(key, undefined);
    },
  };
}
