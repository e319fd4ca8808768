import { useRef, useState } from 'react';
import { useUser } from '../../session/session.ts';
import { readStored, writeStored } from '../../session/storage.ts';
import { bindFields } from '../../ui/form.tsx';
import { type KeptForm, keyInTab, newKey, noteKeyInTab } from './kept-forms.ts';
import type { Values } from './values.ts';

type Field = keyof Values;

const isSame = (one: unknown, other: unknown) => JSON.stringify(one) === JSON.stringify(other);

/** The fields that were changed here, and have since been saved as something else. */
function clashesOf({ kept, ...changes }: KeptForm, saved: Values): Field[] {
  return (Object.keys(kept?.originals ?? {}) as Field[]).filter(
    (name) => !isSame(kept?.originals[name], saved[name]) && !isSame(changes[name], saved[name]),
  );
}

/** The form's values. What was typed over `initial` stays in this browser until it is saved or discarded. */
export function useKeptValues(name: string, initial: Values) {
  const userId = useUser().id;
  const [ownKey] = useState(() => newKey(userId, name));
  /** Where the form is stored now. One that was restored moves to `ownKey` with its first change. */
  const storedAt = useRef(keyInTab(userId, name) ?? ownKey);
  const [form, setForm] = useState(() => readStored<KeptForm>(storedAt.current));
  const [isRestored, setRestored] = useState(form !== undefined);
  const latest = useRef(form);
  const isSaved = useRef(false);

  function keep(next: KeptForm | undefined) {
    latest.current = next;
    setForm(next);
    if (isSaved.current) return;
    writeStored(ownKey, next);
    if (storedAt.current !== ownKey) writeStored(storedAt.current, undefined);
    storedAt.current = ownKey;
    noteKeyInTab(ownKey);
  }
  function change(part: Partial<Values>, { settlesClash = false } = {}) {
    const saved = Object.fromEntries(Object.keys(part).map((field) => [field, initial[field as Field]]));
    const earlier = latest.current?.kept?.originals;
    const originals = settlesClash ? { ...earlier, ...saved } : { ...saved, ...earlier };
    keep({ ...latest.current, ...part, kept: { at: Date.now(), originals } });
  }

  const { kept, ...changes } = form ?? {};
  const values = { ...initial, ...changes };
  return {
    name,
    values,
    ...bindFields(values, change),
    isUntouched: form === undefined,
    isRestored,
    /** Carries on with a form that another tab, or an earlier visit, left under the same name. */
    resume(key: string) {
      storedAt.current = key;
      keep(readStored<KeptForm>(key));
      setRestored(true);
    },
    discard() {
      keep(undefined);
      setRestored(false);
    },
    clashesWith: (saved: Values) => clashesOf(latest.current ?? {}, saved),
    /** What was typed here, over a version that was saved later. */
    valuesOver: (saved: Values): Values => ({ ...saved, ...changes }),
    settleClash: (part: Partial<Values>) => change(part, { settlesClash: true }),
    /** An answer that is still on its way, such as a link's title, must not bring the form back. */
    markSaved() {
      isSaved.current = true;
      writeStored(storedAt.current, undefined);
    },
  };
}

export type KeptValues = ReturnType<typeof useKeptValues>;
