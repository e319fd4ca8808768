// Enforces which part of the project may import which. docs/architecture.md gives the reasons.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';

interface Import {
  from: string;
  /** A path from the project's root. */
  target: string;
  isTypeOnly: boolean;
}

const within = (path: string, ...folders: string[]) =>
  folders.some((folder) => path.startsWith(`${folder}/`));

const RULES: Record<string, (found: Import) => boolean> = {
  'functions/platform imports no product noun': ({ from, target }) =>
    within(from, 'functions/platform') && !within(target, 'functions/platform'),
  'functions imports nothing outside itself': ({ from, target }) =>
    within(from, 'functions') && within(target, 'infra', 'frontend', 'scripts'),
  'frontend imports only types from the server': ({ from, target, isTypeOnly }) =>
    within(from, 'frontend') && !within(target, 'frontend') && !isTypeOnly,
  'the local server imports nothing made for AWS': ({ from, target }) =>
    within(from, 'infra/local') &&
    within(target, 'infra/aws', 'functions/handlers', 'functions/platform/aws'),
  'AWS gets neither the local server nor the practice Reddit': ({ from, target }) =>
    within(from, 'infra/aws') && within(target, 'infra/local', 'infra/practice-reddit'),
  'the product imports no test code': ({ target }) => within(target, 'test'),
};

const STATEMENT = /^(?:import|export)( type)? (?:[^;']+? from )?'(\.[^']+)'|\bimport\(\s*'(\.[^']+)'/gm;

function importsOf(from: string): Import[] {
  return [...readFileSync(from, 'utf8').matchAll(STATEMENT)].map(([, type, path, lazyPath]) => ({
    from,
    target: posix.join(posix.dirname(from), path ?? lazyPath ?? ''),
    isTypeOnly: type !== undefined,
  }));
}

const imports = ['functions', 'infra', 'frontend']
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) => importsOf(file.replaceAll(sep, '/')));

const breaches = Object.entries(RULES).flatMap(([rule, breaks]) =>
  imports.filter(breaks).map(({ from, target }) => `${from} imports ${target}, but ${rule}.`),
);
console.log(breaches.join('\n') || `All ${imports.length} imports follow the rules.`);
process.exitCode = breaches.length > 0 ? 1 : 0;
