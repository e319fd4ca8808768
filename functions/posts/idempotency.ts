import { DAY } from '../platform/clock.ts';
import { derivedId, ownedId, sha256 } from '../platform/ids.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { withoutMark } from '../values/subreddit-name.ts';
import type { Post, PostKey } from './post.ts';
import { posts } from './store.ts';
import { type PostView, viewPost } from './view.ts';

const LONGEST_KEY = 255;
const REMEMBER_FOR = DAY;

export const IDEMPOTENCY_HEADER = {
  'Idempotency-Key': `Up to ${LONGEST_KEY} characters. The same request under the same key makes one post, and gets the same answer for a day.`,
};

const answers = defineRecords<PostKey, PostKey & { requestHash: string; answer: PostView; at: number }>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `ANSWER#${id}` }),
  attributes: ({ at }) => expiring(at + REMEMBER_FOR),
});

/** Says that all the posts of one request were made, so that a repeat brings back none that was deleted since. */
export const completions = defineRecords<PostKey, PostKey & { requestHash: string; at: number }>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `ANSWER#${id}#SEVERAL` }),
  attributes: ({ at }) => expiring(at + REMEMBER_FOR),
});

export function idForKey(user: User, key: string, part = 0): string {
  if (key.length > LONGEST_KEY)
    throw invalidField('Idempotency-Key', `Must be at most ${LONGEST_KEY} characters.`);
  return ownedId(user.id, derivedId('idempotency', key, part));
}

/** `r/x` and `x` are one request, as they are in the hashes that are stored. */
export const hashOfRequest = (request: object): string =>
  sha256(
    JSON.stringify(request, (name, value) => (name === 'subreddit' && value ? withoutMark(value) : value)),
  );

export function refuseOtherRequest(stored: { requestHash?: string | undefined }, requestHash: string): void {
  if (stored.requestHash === requestHash) return;
  throw new Problem(
    422,
    'idempotency_key_reused',
    'This Idempotency-Key was used for another request. Use a new key.',
  );
}

/** The post's id comes from the key, so that even a crash before the answer is stored cannot make a second one. */
export async function createOnce(
  services: Services,
  user: User,
  { key, request }: { key: string; request: object },
  create: (identity: Pick<Post, 'id' | 'requestHash'>) => Promise<Post | undefined>,
): Promise<PostView> {
  const { table, clock, settings } = services;
  const postKey = { ownerId: user.id, id: idForKey(user, key) };
  const requestHash = hashOfRequest(request);
  const stored = await answers.upsert(table, postKey, async (known) => {
    if (known) return undefined;
    const post =
      (await posts.get(table, postKey)) ??
      (await create({ id: postKey.id, requestHash })) ??
      (await posts.get(table, postKey));
    if (!post) return undefined;
    refuseOtherRequest(post, requestHash);
    return { ...postKey, requestHash, answer: viewPost(settings, user, post), at: clock.now() };
  });
  if (!stored)
    throw new Problem(409, 'cancelled', 'The post that this Idempotency-Key made has been deleted.');
  refuseOtherRequest(stored, requestHash);
  return stored.answer;
}
