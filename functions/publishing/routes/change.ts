import * as z from 'zod';
import { flagSchema } from '../../http/input.ts';
import { route } from '../../http/route.ts';
import { validateImages } from '../../images/for-posts.ts';
import { forEachConcurrently } from '../../platform/concurrency.ts';
import { invalidField, Problem } from '../../platform/problem.ts';
import { inZone } from '../../platform/time-zones.ts';
import { applyEvent } from '../../posts/apply-event.ts';
import { buildEdit } from '../../posts/build.ts';
import { postEditSchema } from '../../posts/fields.ts';
import { refuseWhileSubmitting } from '../../posts/lifecycle/owner.ts';
import { loadPost } from '../../posts/load.ts';
import { viewPost } from '../../posts/view.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { deletePost } from '../delete-post.ts';
import { refuseTiming, refuseUnlessDraft } from '../drafts-only.ts';
import { slotsWanted, withSlots } from '../queue-slots.ts';
import { savedPostSchema, savingQuery, withReview } from './save-and-review.ts';

const edit = route(
  {
    method: 'PUT',
    path: '/api/scheduledPosts/{id}',
    summary: 'Edit or reschedule a post',
    access: 'user',
    scope: 'drafts',
    query: savingQuery,
    body: postEditSchema,
    response: savedPostSchema,
  },
  async ({ services, user, token, params, query: { check, ...query }, body }) => {
    const input = { ...body, ...query };
    const post = await loadPost(services, user, params.id);
    refuseUnlessDraft(token, post);
    refuseTiming(token, input);
    // An old post's files may have been cleaned up, and it must still be possible to send it back unchanged.
    const idsOf = (images: { id: string }[]) => images.map(({ id }) => id).join();
    if (input.images && idsOf(input.images) !== idsOf(post.images))
      await validateImages(services, user, input.images);
    const edited = await withSlots(services, user, slotsWanted(input, post), ([slot]) =>
      applyEvent(services, user, post, (current) => {
        // Again, since its owner may have scheduled it meanwhile.
        refuseUnlessDraft(token, current);
        refuseWhileSubmitting(current);
        if ((input.revision ?? current.revision) !== current.revision) {
          throw new Problem(
            409,
            'stale_revision',
            'This post has changed since you read it. Read it again, then edit.',
          );
        }
        return { type: 'edited', edit: buildEdit(services, user, current, input, slot) };
      }),
    );
    return withReview(services, user, viewPost(services.settings, user, edited), check);
  },
);

const remove = route(
  {
    method: 'DELETE',
    path: '/api/scheduledPosts/{id}',
    summary: 'Delete a post from Reprise',
    access: 'user',
    scope: 'drafts',
    query: z.object({ fromReddit: flagSchema.optional().describe('Delete it from Reddit too.') }),
  },
  async ({ services, user, token, params, query }) =>
    deletePost(services, await loadPost(services, user, params.id), {
      ...query,
      guard: (current) => refuseUnlessDraft(token, current),
    }),
);

const MOST_AT_ONCE = 100;
const BULK_WIDTH = 8;

const bulkSchema = z.object({
  ids: z.array(z.string().max(64)).min(1).max(MOST_AT_ONCE),
  action: z.enum(['cancel', 'move']),
  days: z
    .int()
    .min(-3650)
    .max(3650)
    .default(0)
    .describe('For `move`. Keeps the local time across a clock change.'),
  minutes: z.int().min(-525_600).max(525_600).default(0).describe('For `move`.'),
});

async function changeOne(
  services: Services,
  user: User,
  id: string,
  { action, days, minutes }: z.output<typeof bulkSchema>,
) {
  const post = await loadPost(services, user, id);
  if (action === 'cancel') return deletePost(services, post);
  await applyEvent(services, user, post, (current) => {
    if (current.state !== 'scheduled' || current.dueAt === null) {
      throw new Problem(409, 'wrong_state', 'Only a scheduled post can be moved.');
    }
    const date = inZone(current.dueAt, current.timezone).add({ days, minutes }).toInstant().toString();
    return { type: 'edited', edit: buildEdit(services, user, current, { date }) };
  });
}

const bulk = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts/bulk',
    summary: 'Move or delete several posts; each succeeds or fails by itself',
    access: 'user',
    body: bulkSchema,
    response: z.array(
      z.object({
        id: z.string(),
        isDone: z.boolean(),
        code: z.string().nullable(),
        detail: z.string().nullable(),
      }),
    ),
  },
  async ({ services, user, body }) => {
    if (body.action === 'move' && body.days === 0 && body.minutes === 0) {
      throw invalidField('minutes', 'Give the days or minutes to move the posts by.');
    }
    const ids = [...new Set(body.ids)];
    const refusals = new Map<string, Problem>();
    await forEachConcurrently(ids, BULK_WIDTH, (id) =>
      changeOne(services, user, id, body).catch((error) => {
        if (!(error instanceof Problem)) throw error;
        refusals.set(id, error);
      }),
    );
    return ids.map((id) => {
      const refusal = refusals.get(id);
      return { id, isDone: !refusal, code: refusal?.code ?? null, detail: refusal?.message ?? null };
    });
  },
);

export const changeRoutes = [edit, remove, bulk] as const;
