import { asDestinationError, DestinationError } from '../destinations/error.ts';
import { askToReconnect } from '../notifications/account-notices.ts';
import { MINUTE, SECOND } from '../platform/clock.ts';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import { type Grant, grants, sealTokens, tokensOf } from './grant.ts';
import { refreshTokens, type Tokens } from './oauth.ts';

/** Long enough for an early wake-up, an upload and the submit after them. */
const MARGIN = 5 * MINUTE;
const REFRESH_LEASE = 15 * SECOND;
const POLL = 100;

export const notConnected = () => new DestinationError('notConnected', 'No Reddit account is connected.');

async function refresh(services: Services, leased: Saved<Grant>, old: Tokens): Promise<string> {
  const { userId, slot, grantId } = leased;
  const finish = (edit: (current: Grant) => Partial<Grant>) =>
    grants.change(services.table, { userId, slot }, (current) =>
      current.grantId === grantId ? { ...current, ...edit(current), refreshingUntil: undefined } : undefined,
    );

  const result = old.refreshToken
    ? await refreshTokens(services, old.refreshToken).catch(asDestinationError)
    : notConnected();
  if (!(result instanceof DestinationError)) {
    const tokens = { ...result, refreshToken: result.refreshToken ?? old.refreshToken };
    await finish(() => ({ tokens: sealTokens(services, userId, tokens) }));
    return tokens.accessToken;
  }
  // A refusal counts only for the tokens that were refused: another step may have stored newer ones.
  const isRefused = result.trouble === 'notConnected';
  const left = await finish(({ tokens }) => (isRefused && tokens === leased.tokens ? { tokens: null } : {}));
  if (!isRefused) throw result;
  if (left?.tokens) throw new DestinationError('unavailable', 'The Reddit connection changed meanwhile.');
  if (left) await askToReconnect(services, userId, grantId);
  throw result;
}

/**
 * An access token of this grant, other than `rejected`. One step refreshes while the others wait for it,
 * since Reddit may replace the refresh token and refuse the old one.
 */
export async function accessTokenOf(
  services: Services,
  known: Saved<Grant>,
  rejected?: string,
): Promise<string> {
  const { clock, table } = services;
  let connection = rejected ? await grants.get(table, known) : known;
  for (;;) {
    const tokens = connection && tokensOf(services, connection);
    if (connection?.tokens && !tokens) await askToReconnect(services, connection.userId, connection.grantId);
    if (!connection || !tokens) throw notConnected();
    if (connection.grantId !== known.grantId) {
      throw new DestinationError('unavailable', 'The Reddit connection changed meanwhile.');
    }
    const isRenewed = connection.tokens !== known.tokens;
    const isFresh = tokens.expiresAt - clock.now() > (isRenewed ? 0 : MARGIN);
    if (isFresh && tokens.accessToken !== rejected) return tokens.accessToken;

    if ((connection.refreshingUntil ?? 0) > clock.now()) {
      await clock.sleep(POLL);
    } else {
      const leased = await grants.save(
        table,
        { ...connection, refreshingUntil: clock.now() + REFRESH_LEASE },
        connection,
      );
      if (leased) return refresh(services, leased, tokens);
    }
    connection = await grants.get(table, known);
  }
}
