import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import type { Services } from '../services.ts';
import { connections, needsReconnect } from './connection.ts';

export const connectionViewSchema = z.object({
  accountName: z.string().nullable(),
  connectedAt: z.iso.datetime().nullable(),
  needsReconnect: z.boolean(),
  profileUrl: z.string().nullable().describe('The account’s posts on Reddit.'),
});

export async function viewConnection(
  services: Services,
  userId: string,
): Promise<z.output<typeof connectionViewSchema>> {
  const { table, settings } = services;
  const connection = await connections.get(table, { userId });
  return {
    accountName: connection?.accountName ?? null,
    profileUrl: connection ? `${settings.reddit.siteUrl}/user/${connection.accountName}/submitted/` : null,
    connectedAt: connection ? toIso(connection.connectedAt) : null,
    needsReconnect: connection !== undefined && needsReconnect(services, connection),
  };
}
