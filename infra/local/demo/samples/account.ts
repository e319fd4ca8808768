import { createAccount } from '../../../../functions/accounts/create-account.ts';
import { cookieOf, newSession } from '../../../../functions/accounts/sessions.ts';
import { createApp } from '../../../../functions/app/create-app.ts';
import { routes } from '../../../../functions/app/routes.ts';
import { derivedId } from '../../../../functions/platform/ids.ts';
import { normaliseZone } from '../../../../functions/platform/time-zones.ts';
import type { Services } from '../../../../functions/services.ts';
import { users } from '../../../../functions/users/user.ts';
import type { PracticeReddit } from '../../../practice-reddit/server.ts';

export const DEMO_USER_ID = derivedId('demo');
export const DEMO_LOGIN = { username: 'demo', password: 'only a sample account' };
export const REDDIT_ACCOUNT = 'practice_user';

export type CallApi = Awaited<ReturnType<typeof signIn>>;

/** Calls the API inside this process, so that the samples pass every check that a user's input does. */
async function signIn(services: Services) {
  const app = createApp(routes, { services: () => services, clientAddress: () => 'samples' });
  const { token, session } = newSession(services, DEMO_USER_ID);
  await users.change(services.table, { id: DEMO_USER_ID }, (user) => ({ ...user, session }));
  const cookies = [`${cookieOf(services.settings).name}=${token}`];
  return async (method: string, path: string, body?: object) => {
    const headers = { cookie: cookies.join('; ') };
    const response = await app.request(path, { method, headers, body: JSON.stringify(body) });
    if (response.status >= 400) throw new Error(`A sample's ${method} ${path} got ${await response.text()}`);
    cookies.push(...response.headers.getSetCookie().map((line) => line.replace(/;.*/, '')));
    return response;
  };
}

/** An admin in this machine's time zone, connected to the practice Reddit. */
export async function addSampleAccount(services: Services, { world }: PracticeReddit) {
  const timezone = normaliseZone(Intl.DateTimeFormat().resolvedOptions().timeZone ?? '') ?? 'UTC';
  const user = await createAccount(services, {
    ...DEMO_LOGIN,
    id: DEMO_USER_ID,
    email: 'demo@example.com',
    isEmailConfirmed: true,
    isAdmin: true,
    preferences: { timezone, subreddit: 'practice' },
  });
  const call = await signIn(services);
  const consent = await call('GET', '/api/reddit/connect');
  await call('GET', world.approve(consent.headers.get('location') ?? '', REDDIT_ACCOUNT));
  await call('PUT', '/api/user/preference', { sendEmailReplies: true });
  return { user, timezone, call };
}
