import * as z from 'zod';
import { applyPatch } from '../../http/patch.ts';
import { route, type UsedToken } from '../../http/route.ts';
import { validateImages } from '../../images/for-posts.ts';
import { buildPost } from '../../posts/build.ts';
import { createPosts } from '../../posts/create.ts';
import { BLANK_FIELDS, type PostInput, postInputSchema } from '../../posts/fields.ts';
import { createOnce, IDEMPOTENCY_HEADER } from '../../posts/idempotency.ts';
import { loadPost } from '../../posts/load.ts';
import type { Post } from '../../posts/post.ts';
import { postViewSchema, viewPost } from '../../posts/view.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { refuseUnlessNewDraft } from '../drafts-only.ts';
import { slotsWanted, withSlots } from '../queue-slots.ts';
import { createSeveral, severalSchema } from '../several.ts';
import { savedPostSchema, savingQuery, withReview } from './save-and-review.ts';

/** Home tells the owner whose draft it is that waits for review. */
const madeWith = ({ apiTokens = [] }: User, token: UsedToken | undefined) => ({
  madeWith: apiTokens.find(({ id }) => id === token?.id)?.name,
});

const createOne = (
  services: Services,
  user: User,
  input: PostInput,
  marks: Partial<Pick<Post, 'id' | 'requestHash' | 'madeWith'>>,
) =>
  withSlots(services, user, slotsWanted(input), async ([dueAt]) => {
    const post = { ...buildPost(services, user, input, { dueAt, mayBeUnfinished: true }), ...marks };
    await validateImages(services, user, post.images);
    const isNew = (await createPosts(services, user, [post])).length > 0;
    return { post, isNew };
  });

const create = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts',
    summary: 'Schedule a post, queue it, post it now, or save a draft',
    access: 'user',
    scope: 'drafts',
    headers: IDEMPOTENCY_HEADER,
    query: savingQuery,
    body: postInputSchema,
    status: 201,
    response: savedPostSchema,
  },
  async ({ services, user, token, query: { check, ...query }, body, http }) => {
    refuseUnlessNewDraft(token, body);
    const request = { ...body, ...query };
    const origin = madeWith(user, token);
    const key = http.req.header('Idempotency-Key');
    const answer = key
      ? await createOnce(services, user, { key, request }, async (identity) => {
          const { post, isNew } = await createOne(services, user, request, { ...identity, ...origin });
          return isNew ? post : undefined;
        })
      : viewPost(services.settings, user, (await createOne(services, user, request, origin)).post);
    http.header('Location', `/api/scheduledPosts/${answer.id}`);
    services.log.info('Post created', { postId: answer.id });
    return withReview(services, user, answer, check);
  },
);

const several = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts/several',
    summary: 'Schedule one post to several subreddits, each with its own time, title and flair',
    access: 'user',
    headers: { 'Idempotency-Key': 'The same request under the same key makes these posts once.' },
    body: severalSchema,
    status: 201,
    response: z.array(postViewSchema),
  },
  async ({ services, user, body, http }) => {
    const created = await createSeveral(services, user, body, http.req.header('Idempotency-Key'));
    return created.map((post) => viewPost(services.settings, user, post));
  },
);

const duplicate = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts/{id}/duplicate',
    summary: 'Copy a post into a new draft',
    access: 'user',
    scope: 'drafts',
    status: 201,
    response: postViewSchema,
  },
  async ({ services, user, token, params }) => {
    const original = await loadPost(services, user, params.id);
    const copy = { ...applyPatch(original, {}, BLANK_FIELDS), timezone: original.timezone, draft: true };
    return viewPost(
      services.settings,
      user,
      (await createOne(services, user, copy, madeWith(user, token))).post,
    );
  },
);

export const createRoutes = [create, several, duplicate] as const;
