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
  scoreAction,
  scoreSchema,
  snoozeAction,
  snoozeSchema,
} from '../posts/answers.ts';
import { applyEvent } from '../posts/apply-event.ts';
import type { OwnerAction } from '../posts/lifecycle/owner.ts';
import type { Services } from '../services.ts';
import { openReminderLink } from './link.ts';
import { reminderSchema, viewReminder } from './view.ts';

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
    return viewReminder(services.settings, owner, post);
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

/** A link answers a reminder, or reports an early post or a removal. Every other decision needs the owner's session. */
async function answer(services: Services, token: string, action: OwnerAction) {
  const { owner, post } = await openReminderLink(services, token);
  const changed = await applyEvent(services, owner, post, ({ state }) => {
    const isEarly = action.type === 'posted' && action.isEarly && state === 'scheduled';
    const isRemoval = action.type === 'removed' && state !== 'needsAttention';
    if (state === 'awaitingOwner' || isEarly || isRemoval) return action;
    throw new Problem(
      409,
      'wrong_state',
      'This post is not waiting for an answer. You may have given it already.',
    );
  });
  return viewReminder(services.settings, owner, changed);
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
  route(answering('posted', 'Report that it is on Reddit', postedSchema), ({ services, params, body }) =>
    answer(services, params.token, postedAction(services, body)),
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
] as const;
