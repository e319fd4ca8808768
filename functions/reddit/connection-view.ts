import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { defaultHolder, grantKeyOf, grants, needsReconnect } from './grant.ts';

export const connectionViewSchema = z.object({
  accountName: z.string().nullable(),
  connectedAt: z.iso.datetime().nullable(),
  needsReconnect: z.boolean(),
  profileUrl: z.string().nullable().describe('The account’s posts on Reddit.'),
});

/** The default Reddit connection. */
export async function viewConnection(
  services: Services,
  user: User,
): Promise<z.output<typeof connectionViewSchema>> {
  const { table, settings } = services;
  const connection = await grants.get(table, grantKeyOf(defaultHolder(user)));
  return {
    accountName: connection?.accountName ?? null,
    profileUrl: connection ? `${settings.reddit.siteUrl}/user/${connection.accountName}/submitted/` : null,
    connectedAt: connection ? toIso(connection.connectedAt) : null,
    needsReconnect: connection !== undefined && needsReconnect(services, connection),
  };
}
