import type * as z from 'zod';
import { DestinationError } from '../destinations/error.ts';
import type { Holder } from '../destinations/network.ts';
import type { Services } from '../services.ts';
import { detectDialect } from './detect.ts';
import { type Call, DIALECTS, type Dialect } from './dialects.ts';
import { type Login, loginKeyOf, logins, tokenOf } from './login.ts';
import { accountName } from './names.ts';
import { tellOwner } from './notices.ts';
import { replies } from './replies.ts';
import { deniesToken, isSuccess, type Reply, readReply, send } from './transport.ts';

type Spell = (dialect: Dialect) => Call;

/** A server's API as one account. Both calls reject with a `DestinationError`. */
export interface Account {
  services: Services;
  server: string;
  name: string;
  login: Login;
  /** Answers with any error but a throttle and a refused token. */
  call(spell: Spell, sendBy?: number): Promise<Reply>;
  /** Lemmy takes a bad token for a stranger's visit, so ask this before concluding anything from a gap. */
  confirmToken(): Promise<NonNullable<z.output<typeof replies.me>>>;
}

export async function openAccount(services: Services, holder: Holder): Promise<Account> {
  const { table } = services;
  const { name = '', server = null } = holder.connection ?? {};
  const signedOut = () =>
    new DestinationError('notConnected', `${accountName({ name, server })} must be connected again.`);
  const stored = await logins.get(table, loginKeyOf(holder));
  const token = tokenOf(services, stored);
  if (stored && !token) await tellOwner(services, 'signedOut', stored);
  if (!server || !stored || !token) throw signedOut();
  const login: Login = { ...stored };

  const update = (changes: Partial<Login>) =>
    logins.change(table, login, (current) =>
      current.loginId === login.loginId ? { ...current, ...changes } : undefined,
    );

  /** Answers whether the server has moved to another version of its program. */
  const wasUpgraded = async () => {
    const dialect = await detectDialect(services, server).catch(() => login.dialect);
    if (dialect === login.dialect || DIALECTS[dialect].network !== DIALECTS[login.dialect].network)
      return false;
    login.dialect = dialect;
    await update({ dialect });
    return true;
  };

  const ask = async (spell: Spell, sendBy?: number) => {
    const once = () => send(services, server, spell(DIALECTS[login.dialect]), { token, sendBy });
    const reply = await once();
    // The route is gone, so nothing was done.
    return reply.status === 404 && !reply.isMissing && (await wasUpgraded()) ? once() : reply;
  };

  const confirmToken: Account['confirmToken'] = async () => {
    const reply = await ask((dialect) => dialect.me);
    const me = deniesToken(reply) ? undefined : readReply(reply, replies.me);
    if (me?.id === login.personId) return me;
    if (await wasUpgraded()) return confirmToken();
    await tellOwner(services, 'signedOut', login);
    await update({ token: null });
    throw signedOut();
  };

  const call = async (spell: Spell, sendBy?: number) => {
    const reply = await ask(spell, sendBy);
    // PieFed says the same of a good token that may not do something.
    if (deniesToken(reply) || (reply.status === 401 && !reply.isWrite)) await confirmToken();
    if (!isSuccess(reply) && /api is not enabled/i.test(reply.said))
      throw new DestinationError('notConnected', `${reply.host} has switched its API off.`);
    return reply;
  };

  return { services, server, name, login, call, confirmToken };
}
