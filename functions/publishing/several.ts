import * as z from 'zod';
import { validateImages } from '../images/for-posts.ts';
import { networkOf } from '../networks.ts';
import { MINUTE } from '../platform/clock.ts';
import { ownedId } from '../platform/ids.ts';
import { invalidField, invalidFields, Problem } from '../platform/problem.ts';
import { buildPost } from '../posts/build.ts';
import { createPosts } from '../posts/create.ts';
import { postEditSchema, postInputSchema } from '../posts/fields.ts';
import { completions, hashOfRequest, idForKey, refuseOtherRequest } from '../posts/idempotency.ts';
import type { Post } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { foreseeRefusals } from '../subreddits/foresee-refusals.ts';
import { connectionFor, storedName } from '../subreddits/places.ts';
import type { User } from '../users/user.ts';
import { isSameSubreddit, placeSchema } from '../values/subreddit-name.ts';
import { slotsWanted, withSlots } from './queue-slots.ts';

const MOST_SUBREDDITS = 10;

const targetSchema = postEditSchema
  .pick({ title: true, date: true, flairId: true, flairText: true, connectionId: true })
  .extend({ subreddit: placeSchema });

export const severalSchema = postInputSchema.omit({ subreddit: true }).extend({
  targets: z
    .array(targetSchema)
    .min(1)
    .max(MOST_SUBREDDITS)
    .describe(
      'Reddit counts the same content in many subreddits as spam: keep them few, apart, and each fitting.',
    ),
  spacingMinutes: z
    .int()
    .min(0)
    .max(43_200)
    .default(60)
    .describe('From one target to the next that has no `date`.'),
});

type Several = z.output<typeof severalSchema>;
type Target = Several['targets'][number];

function blamingTarget(error: unknown, target: Target, index: number): unknown {
  if (!(error instanceof Problem)) return error;
  const errors = error.errors.map(({ field, message }) => ({
    field: target[field as keyof Target] ? `targets.${index}.${field}` : field,
    message,
  }));
  return invalidFields(errors, error.code);
}

function buildAll(
  services: Services,
  user: User,
  { targets, spacingMinutes, ...common }: Several,
  ids: string[],
  slots: number[],
) {
  const built: Post[] = [];
  const free = [...slots];
  for (const [index, target] of targets.entries()) {
    const { subreddit, connectionId, title, date, flairId, flairText } = target;
    const previous = built.at(-1)?.dueAt ?? undefined;
    // A flair that is given for all is meant for those that can have one.
    const hasFlairs = networkOf(connectionFor(user, target.connectionId) ?? {}).supports.includes('flair');
    const flair = flairId || flairText || !hasFlairs ? { flairId, flairText } : {};
    const timing = date ? { date, postNow: false, queue: false } : {};
    const dueAt = date ? undefined : (free.shift() ?? (previous && previous + spacingMinutes * MINUTE));
    try {
      const input = { ...common, subreddit, connectionId, title: title ?? common.title, ...flair, ...timing };
      built.push(buildPost(services, user, input, { id: ids[index], groupId: ids[0], dueAt }));
    } catch (error) {
      throw blamingTarget(error, target, index);
    }
  }
  return built;
}

/** Each subreddit gets a post of its own, which from then on lives or fails by itself. */
export async function createSeveral(
  services: Services,
  user: User,
  input: Several,
  key: string | undefined,
): Promise<Post[]> {
  const targets = input.targets.map((target, index) => {
    const { connectionId = input.connectionId } = target;
    try {
      return {
        ...target,
        connectionId,
        subreddit: storedName(connectionFor(user, connectionId), target.subreddit),
      };
    } catch (error) {
      throw blamingTarget(error, target, index);
    }
  });
  const repeated = targets.findIndex((target, index) =>
    targets.slice(0, index).some((other) => isSameSubreddit(other.subreddit, target.subreddit)),
  );
  if (repeated >= 0)
    throw invalidField(`targets.${repeated}.subreddit`, 'This subreddit is listed twice. Remove one.');

  const ids = targets.map((_, index) => (key ? idForKey(user, key, index) : ownedId(user.id)));
  const requestHash = hashOfRequest(input);
  const stored = async () => {
    const found = await Promise.all(ids.map((id) => posts.get(services.table, { ownerId: user.id, id })));
    for (const post of found) if (post) refuseOtherRequest(post, requestHash);
    return found.filter((post) => post !== undefined);
  };
  const requestKey = { ownerId: user.id, id: ids[0] ?? '' };
  const completed = key ? await completions.get(services.table, requestKey) : undefined;
  if (completed) refuseOtherRequest(completed, requestHash);
  else if (!key || (await stored()).length < ids.length) {
    await withSlots(
      services,
      user,
      targets.flatMap((target) => (target.date ? [] : slotsWanted({ ...input, ...target }))),
      async (slots) => {
        const built = buildAll(services, user, { ...input, targets }, ids, slots).map((post) => ({
          ...post,
          requestHash,
        }));
        await validateImages(services, user, input.images ?? []);
        await foreseeRefusals(services, user, await createPosts(services, user, built), { isNew: true });
      },
    );
  }
  if (key && !completed)
    await completions.save(services.table, { ...requestKey, requestHash, at: services.clock.now() });
  return stored();
}
