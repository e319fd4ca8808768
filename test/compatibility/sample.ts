import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

const SAMPLES = join(import.meta.dirname, 'samples');

export const newFolder = () => mkdtempSync(join(tmpdir(), 'reprise-sample-'));
export const sampleNames = () => readdirSync(SAMPLES);

/** A sample is gzipped JSON: the files of a data folder, and facts about them. It is never overwritten. */
export function writeSample(name, folder, facts) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('-shm'))
    .map((entry) => join(entry.parentPath, entry.name))
    .map((file) => [relative(folder, file).replaceAll(sep, '/'), readFileSync(file, 'base64')]);
  const bytes = gzipSync(JSON.stringify({ ...facts, files }));
  writeFileSync(join(SAMPLES, `${name}.json.gz`), bytes, { flag: 'wx' });
}

export function unpackSample(name) {
  const { files, ...facts } = JSON.parse(gunzipSync(readFileSync(join(SAMPLES, name))));
  const folder = newFolder();
  for (const [path, base64] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), base64, 'base64');
  }
  return { ...facts, folder };
}

export async function operationsOf(client) {
  const { paths } = (await client.get('/api/openapi.json')).body;
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
}
