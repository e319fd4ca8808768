import * as z from 'zod';
import { flagSchema } from '../../http/input.ts';
import { route } from '../../http/route.ts';
import { validateImages } from '../../images/for-posts.ts';
import { applyEvent } from '../../posts/apply-event.ts';
import { buildEdit } from '../../posts/build.ts';
import { postEditSchema } from '../../posts/fields.ts';
import { refuseWhileSubmitting } from '../../posts/lifecycle/owner.ts';
import { loadPost } from '../../posts/load.ts';
import { refuseIfChanged } from '../../posts/revision.ts';
import { viewPost } from '../../posts/view.ts';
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
        refuseIfChanged(current, input.revision);
        return {
          type: 'edited',
          edit: buildEdit(services, user, current, input, slot, { mayBeUnfinished: true }),
        };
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

export const changeRoutes = [edit, remove] as const;
