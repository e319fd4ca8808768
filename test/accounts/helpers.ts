import { HOUR } from '../../functions/platform/clock.ts';
import { PASSWORD, succeeded } from '../support/client.ts';

let accounts = 0;
let posts = 0;

export function newAccount(overrides = {}) {
  const username = `writer${++accounts}`;
  return { username, email: `${username}@example.com`, password: PASSWORD, ...overrides };
}

export const register = (reprise, account) => reprise.newClient().post('/api/users/registration', account);

/** From a device that has no cookie yet. */
export const signIn = (reprise, { username, password }, extra = {}) =>
  reprise.newClient().post('/api/session', { username, password, ...extra });

export const tokenIn = (url) => new URL(url).searchParams.get('token');

/** Sends what is queued, and answers the links to `path` that `address` has had, oldest first. */
export async function mailedLinks(reprise, address, path) {
  await reprise.advance();
  const link = new RegExp(`^http\\S+${path}\\?token=\\S+$`, 'm');
  return reprise.mailsTo(address).flatMap(({ text }) => link.exec(text)?.[0] ?? []);
}

export const mailedToken = async (reprise, address, path) =>
  tokenIn((await mailedLinks(reprise, address, path)).at(-1));

export async function withApiToken(reprise, user, name = 'script') {
  const { body } = await user.post('/api/user/tokens', { name });
  return { ...reprise.newClient({ authorization: `Bearer ${body.token}` }), ...body };
}

export const outcome = ({ status, body }) => (body?.code ? `${status} ${body.code}` : `${status}`);
export const outcomes = async (requests) => (await Promise.all(requests)).map(outcome).sort();

export async function schedulePost(reprise, user, dueIn = HOUR, overrides = {}) {
  const date = new Date(reprise.clock.now() + dueIn).toISOString();
  const post = {
    title: `Sample chapter ${++posts}`,
    subreddit: 'test',
    text: 'Sample text.',
    date,
    ...overrides,
  };
  return (await succeeded(user.post('/api/scheduledPosts', post))).body;
}

/** Every row of the table, as text. */
export const tableText = async (reprise) => JSON.stringify(await reprise.rows());
