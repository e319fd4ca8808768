import * as z from 'zod';
import { flagSchema } from '../http/input.ts';
import { notFound } from '../http/owned.ts';
import { route } from '../http/route.ts';
import { imageResponse } from '../images/download.ts';
import { Problem } from '../platform/problem.ts';
import {
  plainAction,
  postedAction,
  postedSchema,
  reportSchema,
  rescheduleAction,
  rescheduleSchema,
  scoreAction,
  scoreSchema,
  snoozeAction,
  snoozeSchema,
} from '../posts/answers.ts';
import { applyEvent } from '../posts/apply-event.ts';
import type { OwnerAction } from '../posts/lifecycle/owner.ts';
import type { Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { openReminderLink } from './link.ts';
import { mayAnswerByLink, reminderSchema, viewReminder } from './view.ts';

const read = route(
  {
    method: 'GET',
    path: '/api/reminders/{token}',
    summary: 'One post as its reminder page shows it; changes nothing',
    access: 'signed',
    response: reminderSchema,
  },
  async ({ services, params }) => {
    const { owner, post } = await openReminderLink(services, params.token);
    return viewReminder(services, owner, post);
  },
);

const readImage = route(
  {
    method: 'GET',
    path: '/api/reminders/{token}/images/{id}',
    summary: 'An image of that post, or a redirect to it',
    access: 'signed',
    query: z.object({ download: flagSchema.default(false) }),
    produces: 'image/*',
  },
  async ({ services, params: { token, id }, query }) => {
    const { post } = await openReminderLink(services, token);
    if (!post.images.some((image) => image.id === id)) throw notFound('image');
    return imageResponse(services, { ownerId: post.ownerId, id }, query.download);
  },
);

async function answer(
  services: Services,
  token: string,
  given: OwnerAction | ((owner: User, post: Post) => OwnerAction),
) {
  const { owner, post } = await openReminderLink(services, token);
  const action = typeof given === 'function' ? given(owner, post) : given;
  const changed = await applyEvent(services, owner, post, (current) => {
    if (mayAnswerByLink(current, action.type)) return action;
    throw new Problem(
      409,
      'wrong_state',
      'This post is not waiting for an answer. You may have given it already.',
    );
  });
  return viewReminder(services, owner, changed);
}

const answering = <const Name extends string, Body extends z.ZodType>(
  name: Name,
  summary: string,
  body: Body,
) =>
  ({
    method: 'POST',
    path: `/api/reminders/{token}/${name}`,
    summary,
    access: 'signed',
    body,
    response: reminderSchema,
  }) as const;

export const signedRoutes = [
  read,
  readImage,
  route(
    answering('posted', 'Report that it is on Reddit, or correct its link and time', postedSchema),
    ({ services, params, body }) =>
      answer(services, params.token, (owner, post) => postedAction(services, body, owner, post)),
  ),
  route(answering('score', 'Report how it did', scoreSchema), ({ services, params, body }) =>
    answer(services, params.token, scoreAction(body)),
  ),
  route(answering('snooze', 'Be reminded again later', snoozeSchema), ({ services, params, body }) =>
    answer(services, params.token, snoozeAction(services, body)),
  ),
  route(
    answering('skip', 'Do not post it, or do not report its score', reportSchema),
    ({ services, params, body }) => answer(services, params.token, plainAction('skip', body)),
  ),
  route(answering('removed', 'Report that it was removed', reportSchema), ({ services, params, body }) =>
    answer(services, params.token, plainAction('removed', body)),
  ),
  route(
    answering('keep', 'After a miss, leave it up and try no more', reportSchema),
    ({ services, params, body }) => answer(services, params.token, plainAction('keep', body)),
  ),
  route(answering('undo', 'Take back the latest answer', reportSchema), ({ services, params, body }) =>
    answer(services, params.token, plainAction('undo', body)),
  ),
  route(
    answering('reschedule', 'Give a reminder a new time', rescheduleSchema),
    ({ services, params, body }) =>
      answer(services, params.token, (owner) => rescheduleAction(services, body, owner)),
  ),
] as const;
