import * as z from 'zod';
import { addConnection } from '../destinations/add-connection.ts';
import type { Credentials } from '../destinations/credentials.ts';
import { asDestinationError } from '../destinations/error.ts';
import type { Holder } from '../destinations/network.ts';
import { DAY, SECOND } from '../platform/clock.ts';
import { newId } from '../platform/ids.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import { moveWakeUp } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import { countTry, takeBackTry } from '../users/throttles.ts';
import { detectDialect } from './detect.ts';
import { DIALECTS, type DialectName } from './dialects.ts';
import { type Login, loginKeyOf, logins, sealToken, tokenOf } from './login.ts';
import { hostOf } from './names.ts';
import { replies } from './replies.ts';
import { deniesToken, errorFor, isSuccess, readReply, send } from './transport.ts';

const WARN_BEFORE = 14 * DAY;
/** Lemmy 1.0 writes "never" as a date that is ages away. */
const FOR_EVER = 10 * 365 * DAY;

const REFUSALS: [said: RegExp, field: string, code: string, message: string][] = [
  [/^missing_totp_token/, 'totp', 'totp_required', 'Enter the code from your authenticator app.'],
  [/^incorrect_totp_token/, 'totp', 'wrong_totp', 'This code is wrong, or too old. Enter the current one.'],
  [/^incorrect.login/, 'password', 'wrong_login', 'The server does not accept this name and password.'],
  [/^site_ban/, 'username', 'account_unusable', 'This account is banned from the server.'],
  [/^deleted/, 'username', 'account_unusable', 'This account has been deleted.'],
  [/^email_not_verified/, 'username', 'account_unusable', 'Confirm your e-mail address on the server first.'],
  [/^registration_/, 'username', 'account_unusable', 'The server’s admins have not approved this account.'],
  [/api is not enabled/i, 'server', 'unsupported_server', 'Its API is switched off. Ask its admins.'],
];

/** An address with no scheme is https. The fetcher lets plain http through only to a host that the operator lists. */
async function findServer(
  services: Services,
  typed: string,
): Promise<{ server: string; dialect: DialectName }> {
  const at = async (server: string) => ({ server, dialect: await detectDialect(services, server) });
  if (typed.includes('://')) return at(typed);
  return at(`https://${typed}`).catch((error) => at(`http://${typed}`).catch(() => Promise.reject(error)));
}

/** People write their name as `@name@host` too. Anything else with an @ in it is an e-mail address. */
function bareName(typed: string, server: string): string {
  const [, mark, name = typed, host] = /^(@|\/?u\/)?([^@]+)(?:@(.+))?$/.exec(typed) ?? [];
  const isHome = host === undefined || host.toLowerCase() === hostOf(server);
  if (mark && !isHome) throw invalidField('server', `That account is on ${host}, so enter that server.`);
  return isHome ? name : typed;
}

function expiryOf(token: string, now: number): number | undefined {
  try {
    const claims = JSON.parse(Buffer.from(token.split('.')[1] ?? '', 'base64url').toString());
    const at = z.object({ exp: z.number() }).parse(claims).exp * SECOND;
    return at > now && at < now + FOR_EVER ? at : undefined;
  } catch {
    return undefined;
  }
}

async function getToken(services: Services, userId: string, typed: Credentials) {
  await countTry(services, 'fetchByAccount', userId);
  const { server, dialect } = await findServer(services, typed.server);
  const call = DIALECTS[dialect].signIn(
    bareName(typed.username, server),
    typed.password,
    typed.totp || undefined,
  );
  const subject = `${userId} elsewhere`;
  await countTry(services, 'signInByAccount', subject);
  const reply = await send(services, server, call);
  const refusal = REFUSALS.find(([said]) => said.test(reply.said));
  if (refusal) throw invalidField(refusal[1], refusal[3], refusal[2]);
  const token = readReply(reply, replies.signedIn).jwt;
  if (!token)
    throw invalidField('username', 'The server has not activated this account.', 'account_unusable');
  await takeBackTry(services, 'signInByAccount', subject);

  const answer = await send(services, server, DIALECTS[dialect].me, { token });
  // PieFed gives a token to an account that it then lets do nothing.
  if (deniesToken(answer))
    throw invalidField(
      'username',
      'Confirm your e-mail address on the server first, or ask its admins.',
      'account_unusable',
    );
  const me = readReply(answer, replies.me);
  if (!me || me.name.length > 100) throw errorFor(answer);
  return { server, dialect, token, me };
}

function asProblem({ clock }: Services, thrown: unknown): Problem {
  const { trouble, message, retryAt = 0 } = asDestinationError(thrown);
  if (trouble !== 'rateLimited') return invalidField('server', message, 'unsupported_server');
  const retryAfterSeconds = Math.ceil((retryAt - clock.now()) / SECOND);
  return new Problem(429, 'too_many_requests', `${message} Try again in a few minutes.`, {
    retryAfterSeconds,
  });
}

/** Answers whether the server confirmed it. PieFed 1.6 has no way to. */
async function revoke(services: Services, server: string, dialect: DialectName, token: string | undefined) {
  const { signOut } = DIALECTS[dialect];
  if (!token || !signOut) return !token;
  const isRevoked = await send(services, server, signOut, { token }).then(isSuccess, () => false);
  if (!isRevoked) services.log.warn('Could not revoke a token', { server });
  return isRevoked;
}

/** Keeps the token, and never the password. Signing in as an account that is listed renews its connection. */
export async function signIn(services: Services, userId: string, typed: Credentials) {
  const { server, dialect, token, me } = await getToken(services, userId, typed).catch((error) =>
    Promise.reject(asProblem(services, error)),
  );
  const { network } = DIALECTS[dialect];
  const added = await addConnection(services, userId, { network, name: me.name, server }).catch(
    async (error) => {
      await revoke(services, server, dialect, token);
      throw error;
    },
  );

  const key = loginKeyOf({ ownerId: userId, connection: added.connection });
  const now = services.clock.now();
  const validUntil = expiryOf(token, now);
  const warnAt = validUntil && validUntil - Math.min(WARN_BEFORE, Math.floor((validUntil - now) / 2));
  let old: Login | undefined;
  await logins.upsert(services.table, key, (current) => {
    old = current;
    const sealed = sealToken(services, key, token);
    return { ...key, loginId: newId(), dialect, personId: me.id, token: sealed, validUntil, warnAt };
  });
  await moveWakeUp(services, key, { from: old?.warnAt, to: warnAt });
  const oldToken = tokenOf(services, old);
  // Two sign-ins within a second get the same token.
  if (oldToken !== token) await revoke(services, server, dialect, oldToken);
  return added;
}

export async function signOut(services: Services, holder: Holder): Promise<{ isRevoked: boolean }> {
  const key = loginKeyOf(holder);
  const login = await logins.get(services.table, key);
  const server = holder.connection?.server;
  const isRevoked =
    !login || !server || (await revoke(services, server, login.dialect, tokenOf(services, login)));
  await logins.remove(services.table, key);
  await moveWakeUp(services, key, { from: login?.warnAt });
  return { isRevoked };
}
