import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { readEnvironment } from '../../infra/local/environment.ts';
import { readConfiguration, SETTING_NAMES } from '../../infra/local/settings.ts';

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'reprise-test-'));
});
afterEach(() => rmSync(folder, { recursive: true }));

async function read(content, environment = {}) {
  writeFileSync(join(folder, '.env'), content);
  const notices = [];
  const given = { HOME: join(folder, 'home'), ...environment };
  const { HOME: _, ...values } = await readEnvironment(join(folder, '.env'), given, (notice) =>
    notices.push(notice),
  );
  return { values, notices: notices.map((notice) => notice.replace(`${folder}/.env, `, '')) };
}

function putDataIn(path) {
  mkdirSync(join(folder, path), { recursive: true });
  writeFileSync(join(folder, path, 'installation.json'), '');
}

const DOT_ENV = '# Mine\nPORT=4000\nexport MAIL_FROM = "Zoë <me@example.com>" # sender\nHOST=0.0.0.0\n';

test.each([
  ['plain', Buffer.from(DOT_ENV)],
  ['Notepad', Buffer.from(`\ufeff${DOT_ENV.replaceAll('\n', '\r\n')}`)],
  ['PowerShell', Buffer.from(`\ufeff${DOT_ENV.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(DOT_ENV, 'latin1')],
  ['old Mac', Buffer.from(DOT_ENV.replaceAll('\n', '\r'))],
])('reads a %s file, under the environment', async (_, bytes) => {
  expect(await read(bytes, { HOST: '::1' })).toEqual({
    values: { PORT: '4000', MAIL_FROM: 'Zoë <me@example.com>', HOST: '::1' },
    notices: [],
  });
});

test.each([
  'set PORT=4000',
  '@echo off\nREM the port\nSET "PORT=4000"',
  '$env:PORT = "4000";',
  '  - PORT=4000',
  'PORT: 4000',
  "port='4000' # mine",
  'PORT=“4000”',
  '\u200bPORT\u00a0=\u00a04000\u200b',
])('%j sets the port', async (line) => {
  expect(await read(line)).toEqual({ values: { PORT: '4000' }, notices: [] });
});

test.each([
  ['MAIL_FROM', '"Me, too" <me@example.com>', '"Me, too" <me@example.com>'],
  ['SMTP_URL', 'smtps://me:a#b@mail.example.com # mine', 'smtps://me:a#b@mail.example.com'],
  ['REDDIT_CLIENT_SECRET', '"a #b\\n$c"', 'a #b\\n$c'],
])('%s=%s is kept whole', async (name, typed, value) => {
  expect(await read(`${name}=${typed}`)).toEqual({ values: { [name]: value }, notices: [] });
});

test.each([
  ['REDDIT_CLEINT_ID=hunter2', 'Did you mean REDDIT_CLIENT_ID?'],
  ['SMTP_PASSWORD=hunter2', 'Did you mean SMTP_URL?'],
  ['REPRISE_DATA_DIR=hunter2', 'Did you mean DATA_DIR?'],
  ['hunter2=', 'no such setting'],
  ['REDDIT_CLIENT_SECRET hunter2', 'NAME=value'],
  ['REDDIT_CLIENT_SECRET=hunter2#more', 'put the value in quotes'],
  ['REDDIT_CLIENT_SECRET="hunter2', 'not closed'],
  ['PORT=hunter2', 'Line 2 counts'],
  ['port=hunter2', 'Line 1 counts'],
])('%j is named by its line, and not quoted', async (line, advice) => {
  const { notices } = await read(`PORT=4000\n${line}`);
  expect(notices).toEqual([expect.stringMatching(/^line 2 /)]);
  expect(notices[0]).toContain(advice);
  expect(notices[0]).not.toContain('hunter2');
});

// biome-ignore-start lint/suspicious/noTemplateCurlyInString: as a shell writes it
const PATHS = [
  ['DATA_DIR=~/reprise', 'home/reprise', '~/reprise'],
  ['DATA_DIR=${HOME}/reprise', 'home/reprise', '${HOME}/reprise'],
  ['DATA_DIR="%USERPROFILE%/reprise"', 'home/reprise', '%USERPROFILE%/reprise'],
  ['DATA_DIR="data\\new\\reprise"', 'data\\new\\reprise', 'data\new\reprise'],
  ['set DATA_DIR=mine', 'mine', '.data/live'],
];
// biome-ignore-end lint/suspicious/noTemplateCurlyInString: as a shell writes it

test.each(PATHS)(
  '%s is read as meant, unless the first release put data elsewhere',
  async (line, meant, misread) => {
    expect(await read(line)).toEqual({ values: { DATA_DIR: join(folder, meant) }, notices: [] });
    putDataIn(misread);
    expect(await read(line)).toEqual({
      values: { DATA_DIR: join(folder, misread) },
      notices: [expect.stringContaining(`move it to ${join(folder, meant)}`)],
    });
    putDataIn(meant);
    await expect(read(line)).rejects.toThrow('both hold data');
  },
);

test('a path that begins with an unknown variable is refused, unless data is there', async () => {
  await expect(read('DATA_DIR=$NOWHERE/x')).rejects.toThrow('DATA_DIR begins with the variable NOWHERE');
  putDataIn('$NOWHERE/x');
  expect((await read('DATA_DIR=$NOWHERE/x')).values.DATA_DIR).toBe(join(folder, '$NOWHERE/x'));
});

test('a secret comes from its file, and the environment still wins', async () => {
  writeFileSync(join(folder, 'secret'), 'from a file\r\n');
  writeFileSync(join(folder, 'empty'), '\n');
  const secretOf = async (...input) => (await read(...input)).values.REDDIT_CLIENT_SECRET;
  expect(await secretOf('REDDIT_CLIENT_SECRET_FILE=secret')).toBe('from a file');
  expect(await secretOf('REDDIT_CLIENT_SECRET=typed', { REDDIT_CLIENT_SECRET_FILE: 'secret' })).toBe(
    'from a file',
  );
  expect(await secretOf('REDDIT_CLIENT_SECRET_FILE=secret', { REDDIT_CLIENT_SECRET: 'given' })).toBe('given');
  await expect(read('SMTP_URL=a\nSMTP_URL_FILE=secret')).rejects.toThrow('not both');
  await expect(read('SMTP_URL_FILE=gone')).rejects.toThrow('SMTP_URL_FILE must name a file');
  await expect(read('SMTP_URL_FILE=empty')).rejects.toThrow('empty file');
});

test('.env.example sets nothing, and holds a valid line for every setting that operators need', async () => {
  const example = await readFile(resolve(import.meta.dirname, '../../.env.example'), 'utf8');
  expect(await read(example)).toEqual({ values: {}, notices: [] });
  const { values, notices } = await read(example.replace(/^#(?=[A-Z_]+=)/gm, ''));
  expect(notices).toEqual([]);
  expect(() => readConfiguration(values)).not.toThrow();
  const forStandIns = /_(API|AUTH)_URL$/;
  expect(SETTING_NAMES.filter((name) => !values[name] && !forStandIns.test(name))).toEqual([]);
});
