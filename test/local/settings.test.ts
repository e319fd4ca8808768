import { resolve } from 'node:path';
import { expect, test } from 'vitest';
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
  [{ TRUST_PROXY: 'true' }, 'invite', false],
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
  ['LOG_LEVEL', 'loud'],
])('refuses %s=%j in one line that names it and does not quote it', (name, value) => {
  const read = () => readConfiguration({ [name]: value });
  expect(read).toThrow(new RegExp(`^[^\\n]*${name}[^\\n]*$`));
  expect(read).toThrow(expect.objectContaining({ message: expect.not.stringContaining(value) }));
});

test.each([
  ['smtps://me:a/b#c?d@mail.example.com', 'me', 'a/b#c?d'],
  ['smtp://me@example.com:p@ss@mail.example.com:587', 'me@example.com', 'p@ss'],
  ['smtp://me:123/x@mail.example.com/?pool=true', 'me', '123/x'],
  ['smtp://me:100%@mail.example.com', 'me', '100%'],
  ['smtp://me%40example.com:a%2Fb@mail.example.com', 'me@example.com', 'a/b'],
  ['smtp://me:x@mail.example.com?name=a@b', 'me', 'x'],
  ['smtp://mail.example.com:587?auth.user=me@example.com', '', ''],
])('reads SMTP_URL=%s', (SMTP_URL, ...expected) => {
  const { hostname, username, password } = new URL(readConfiguration({ SMTP_URL }).SMTP_URL);
  expect([hostname, ...[username, password].map(decodeURIComponent)]).toEqual([
    'mail.example.com',
    ...expected,
  ]);
});
