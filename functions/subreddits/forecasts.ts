import { applyPatch } from '../http/patch.ts';
import { DAY, toIso } from '../platform/clock.ts';
import { derivedId } from '../platform/ids.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { collect, type Table, userPartition } from '../platform/table/table.ts';
import { BLANK_FIELDS, type PostFields } from '../posts/fields.ts';
import type { Post, PostKey } from '../posts/post.ts';
import { posts } from '../posts/store.ts';

/** What the review of a scheduled post expects its network to do with it. */
export interface Forecast extends PostKey {
  /** Of the post's fields, so that an edit voids it. */
  fingerprint: string;
  dueAt: number;
  /** Why it is expected to be refused, or `null`. */
  refusal: string | null;
  /** The network's part in that, and the connection that it was told to. Absent until it has answered. */
  networkRefusal?: string | null | undefined;
  askedAs?: string | undefined;
  isOwnerTold: boolean;
}

const REFUSED = 'REFUSED#';
const KEPT_FOR = 30 * DAY;
const MOST_LISTED = 20;

export const forecasts = defineRecords<PostKey, Forecast>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `FORECAST#${id}` }),
  attributes: ({ refusal, dueAt }) => ({
    byLookup: refusal === null ? undefined : REFUSED + toIso(dueAt),
    ...expiring(dueAt + KEPT_FOR),
  }),
});

/** What a forecast needs of a post. */
export type Foreseen = PostFields & Pick<Post, 'ownerId' | 'id' | 'state' | 'dueAt' | 'createdAt'>;

export function fingerprintOf(post: Foreseen): string {
  // DynamoDB does not keep the order of an object's fields, and a post can gain a connection without an edit.
  const images = post.images.map(({ id, caption }) => [id, caption]);
  return derivedId(JSON.stringify({ ...applyPatch(post, {}, BLANK_FIELDS), images, connectionId: null }));
}

export const refusalOf = (post: Foreseen, forecast: Forecast | undefined): string | null =>
  post.state === 'scheduled' && forecast?.fingerprint === fingerprintOf(post) ? forecast.refusal : null;

/** The scheduled posts that are expected to be refused, the next first. */
export async function expectedRefusals(table: Table, ownerId: string) {
  const query = {
    index: 'byLookup',
    partition: userPartition(ownerId),
    prefix: REFUSED,
    whole: true,
  } as const;
  const found = await Promise.all(
    (await collect(forecasts.list(table, { ...query, limit: MOST_LISTED }))).map(async (forecast) => {
      const post = await posts.get(table, forecast);
      const reason = post && refusalOf(post, forecast);
      if (reason) return [{ post, reason }];
      // Its post has gone out or changed. It must not keep a later one off the list.
      await forecasts.save(table, { ...forecast, refusal: null }, forecast).catch(() => undefined);
      return [];
    }),
  );
  return found.flat();
}
