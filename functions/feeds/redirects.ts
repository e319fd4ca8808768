import { DAY } from '../platform/clock.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { collect, type Table, userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import { linkId } from '../values/web-addresses.ts';

const KEPT_FOR = 365 * DAY;

/**
 * Where a link led when its owner last followed it. A post holds the end of a redirect and a feed the start,
 * and listing articles must tell that they are the same without following each.
 */
interface Redirect {
  ownerId: string;
  from: string;
  to: string;
  at: number;
}

const redirects = defineRecords<Pick<Redirect, 'ownerId' | 'from'>, Redirect>({
  key: ({ ownerId, from }) => ({ pk: userPartition(ownerId), sk: `REDIRECT#${from}` }),
  attributes: ({ at }) => expiring(at + KEPT_FOR),
});

export async function rememberRedirect(services: Services, ownerId: string, link: string, original: string) {
  const redirect = { ownerId, from: linkId(link), to: linkId(original), at: services.clock.now() };
  if (redirect.from !== redirect.to) await redirects.upsert(services.table, redirect, () => redirect);
}

/** From one `linkId` to another. */
export async function redirectsOf(table: Table, ownerId: string): Promise<Map<string, string>> {
  const all = await collect(
    redirects.list(table, { partition: userPartition(ownerId), prefix: 'REDIRECT#' }),
  );
  return new Map(all.map(({ from, to }) => [from, to]));
}
