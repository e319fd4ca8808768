import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

/** Both paths are from the project's root. */
export interface Import {
  from: string;
  target: string;
  isTypeOnly: boolean;
}

const STATEMENT = /^(?:import|export)( type)? (?:[^;']+? from )?'(\.[^']+)'|\bimport\(\s*'(\.[^']+)'/gm;

function importsOf(from: string): Import[] {
  return [...readFileSync(from, 'utf8').matchAll(STATEMENT)].map(([, type, path, lazyPath]) => ({
    from,
    target: posix.join(posix.dirname(from), path ?? lazyPath ?? ''),
    isTypeOnly: type !== undefined,
  }));
}

/** Every import of one of our files by another, those of types and those made on demand included. */
export const readImports = (folders: string[]): Import[] =>
  folders
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => /\.tsx?$/.test(file))
    .flatMap((file) => importsOf(file.replaceAll(sep, '/')));
