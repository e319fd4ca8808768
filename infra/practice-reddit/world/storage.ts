import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { emptyState, type Site, type State } from './state.ts';

type Storage = Pick<Site, 'state' | 'files' | 'save'>;

export function inMemory(): Storage {
  const files = new Map<string, Uint8Array>();
  return {
    state: emptyState(),
    files: { read: (name) => files.get(name), write: (name, bytes) => files.set(name, bytes) },
    save() {},
  };
}

/** Uploads go in a folder beside the state file, so that saving stays cheap. */
export function onDisk(stateFile: string): Storage {
  const state = { ...emptyState(), ...load(stateFile) };
  const upload = (name: string) => join(`${stateFile}.uploads`, name);
  return {
    state,
    files: {
      read: (name) => (existsSync(upload(name)) ? readFileSync(upload(name)) : undefined),
      write: (name, bytes) => replaceFile(upload(name), bytes),
    },
    save: () =>
      replaceFile(
        stateFile,
        JSON.stringify(state, (_, value) => (value instanceof Map ? { mapEntries: [...value] } : value)),
      ),
  };
}

function load(stateFile: string): Partial<State> {
  if (!existsSync(stateFile)) return {};
  try {
    return JSON.parse(readFileSync(stateFile, 'utf8'), (_, value) =>
      value?.mapEntries ? new Map(value.mapEntries) : value,
    );
  } catch (cause) {
    throw new Error(`The practice Reddit cannot read ${stateFile}. Delete it to start afresh.`, { cause });
  }
}

function replaceFile(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.new`, content, { mode: 0o600 });
  renameSync(`${path}.new`, path);
}
