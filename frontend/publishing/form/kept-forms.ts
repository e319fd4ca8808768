import { readInTab, readStored, storedKeys, writeInTab } from '../../session/storage.ts';
import type { Values } from './values.ts';

/* Unsaved forms in this browser. Each opening of a form has a key of its own, so two tabs never share one. */

export type KeptForm = Partial<Values> & {
  /** Absent from a form that the first release kept. */
  kept?: {
    at: number;
    /** What each changed field held before its first change. */
    originals: Partial<Values>;
  };
};

/** `name` is a post's id, or `new?` and the address's query, which never holds a `#`. */
const baseKey = (userId: string, name: string) => `${userId}:post:${name}`;

export const newKey = (userId: string, name: string): string =>
  `${baseKey(userId, name)}#${crypto.getRandomValues(new Uint32Array(2)).join('-')}`;

/** The key of the form that this tab last had open under `name`. */
export const keyInTab = (userId: string, name: string) => readInTab(baseKey(userId, name));
export const noteKeyInTab = (key: string) => writeInTab(key.replace(/#.*/, ''), key);

/** The latest first. */
export function keptForms(userId: string, namePrefix: string) {
  const start = baseKey(userId, '');
  return storedKeys(start + namePrefix)
    .map((key) => ({
      key,
      name: key.slice(start.length).replace(/#.*/, ''),
      form: readStored<KeptForm>(key) ?? {},
    }))
    .sort((a, b) => (b.form.kept?.at ?? 0) - (a.form.kept?.at ?? 0));
}
