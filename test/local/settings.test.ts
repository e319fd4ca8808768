import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readEnvironment } from '../../infra/local/environment.ts';
import { readConfiguration, settingsOf } from '../../infra/local/settings.ts';

const settingsFor = (environment) => settingsOf(readConfiguration(environment), 3000);

test('needs no setting, and reads an empty one as unset', () => {
  expect(readConfiguration({ PORT: '', SMTP_URL: ' ' })).toMatchObject({
    PORT: 3000,
    HOST: '127.0.0.1',
    DATA_DIR: resolve('.data/live'),
    FETCH_ALLOW_HOSTS: [],
    TRUST_PROXY: false,
  });
  expect(settingsFor({})).toMatchObject({
    publicUrl: 'http://localhost:3000',
    dailyPostLimit: 25,
    sendsMail: false,
    reddit: { credentials: undefined, authUrl: 'https://www.reddit.com', apiUrl: 'https://oauth.reddit.com' },
  });
});

test.each([
  [{}, 'open', true],
  [{ HOST: '[::1]' }, 'open', true],
  [{ HOST: '0.0.0.0' }, 'invite', false],
  [{ PUBLIC_URL: 'https://reprise.example.com' }, 'invite', false],
  [{ PUBLIC_URL: 'http://127.0.0.1.example.com' }, 'invite', false],
  [{ HOST: '0.0.0.0', SIGNUP: 'Open' }, 'open', false],
  [{ SIGNUP: 'invite' }, 'invite', true],
])('%o gives %s sign-up; first account is admin: %s', (environment, signup, firstAccountIsAdmin) => {
  expect(settingsFor(environment)).toMatchObject({ signup, firstAccountIsAdmin });
});

test('tidies addresses and lists', () => {
  const environment = {
    PUBLIC_URL: 'HTTPS://Reprise.Example.com/',
    REDDIT_API_URL: 'http://127.0.0.1:9000/',
    FETCH_ALLOW_HOSTS: ' blog.lan:80, [::1]:8080,',
  };
  expect(readConfiguration(environment)).toMatchObject({
    PUBLIC_URL: 'https://reprise.example.com',
    REDDIT_API_URL: 'http://127.0.0.1:9000',
    FETCH_ALLOW_HOSTS: ['blog.lan:80', '[::1]:8080'],
  });
});

test.each([
  ['PORT', 'http'],
  ['PORT', '70000'],
  ['PUBLIC_URL', 'reprise.example.com:3000'],
  ['PUBLIC_URL', 'https://example.org/under'],
  ['REDDIT_AUTH_URL', 'nowhere'],
  ['REDDIT_CLIENT_ID', 'lonely'],
  ['REDDIT_USER_AGENT', 'two\nlines'],
  ['SMTP_URL', 'imap://me:hunter2@example.org'],
  ['MAIL_FROM', 'nobody'],
  ['SIGNUP', 'closed'],
  ['DAILY_POST_LIMIT', '2.5'],
  ['FETCH_ALLOW_HOSTS', 'wiki.lan'],
  ['TRUST_PROXY', 'perhaps'],
])('refuses %s=%j in one line that names it and does not quote it', (name, value) => {
  const read = () => readConfiguration({ [name]: value });
  expect(read).toThrow(new RegExp(`^[^\\n]*${name}[^\\n]*$`));
  expect(read).toThrow(expect.objectContaining({ message: expect.not.stringContaining(value) }));
});

const DOT_ENV = '# Mine\nPORT=4000\nexport MAIL_FROM = "Zoë <me@example.com>" # sender\nHOST=0.0.0.0\n';

test.each([
  ['plain', Buffer.from(DOT_ENV)],
  ['Notepad', Buffer.from(`\ufeff${DOT_ENV.replaceAll('\n', '\r\n')}`)],
  ['PowerShell', Buffer.from(`\ufeff${DOT_ENV.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(DOT_ENV, 'latin1')],
])('reads a %s .env file, under the environment', async (_, bytes) => {
  const folder = await mkdtemp(join(tmpdir(), 'reprise-test-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, '.env'), bytes);

  expect(await readEnvironment(join(folder, '.env'), { HOST: '::1' })).toEqual({
    PORT: '4000',
    MAIL_FROM: 'Zoë <me@example.com>',
    HOST: '::1',
  });
});
