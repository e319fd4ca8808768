import * as z from 'zod';
import { route } from '../../../functions/http/route.ts';
import { briefOf } from '../../../functions/notifications/message.ts';
import { loadPost } from '../../../functions/posts/load.ts';
import { takeAnswer } from '../../../functions/reminders/answers/take-answer.ts';
import { messageFor } from '../../../functions/reminders/post-messages.ts';
import { phoneChannelId } from './phone-channel.ts';

/* The pretend phone shows the message that a real one would get, and its buttons take the same road. */

const notificationSchema = z.object({
  headline: z.string(),
  lines: z.array(z.string()),
  link: z.object({ label: z.string(), url: z.string() }).optional(),
  buttons: z.array(z.object({ label: z.string(), answer: z.string() })),
});

const show = route(
  {
    method: 'GET',
    path: '/api/demo/posts/{id}/notification',
    summary: 'What a phone shows while this post waits for its owner',
    access: 'user',
    response: notificationSchema.nullable(),
  },
  async ({ services, user, params }) => {
    const post = await loadPost(services, user, params.id);
    const attempt = post.attempts.at(-1);
    if (!post.awaiting || post.snoozedUntil || !attempt) return null;
    const topic = post.awaiting === 'post' ? 'reminder' : 'askScore';
    const now = services.clock.now();
    const notice = {
      kind: 'notice',
      topic,
      attemptNumber: attempt.number,
      askedFor: now,
      id: 0,
      at: now,
      faults: 0,
    } as const;
    const message = await messageFor(services, user, post, notice);
    if (!message) return null;
    const { lines, links } = briefOf(message, Number.POSITIVE_INFINITY);
    return { headline: message.headline, lines, link: links[0], buttons: message.buttons ?? [] };
  },
);

const press = route(
  {
    method: 'POST',
    path: '/api/demo/phone',
    summary: 'Press a button of that notification',
    access: 'user',
    body: z.object({ answer: z.string().max(64) }),
  },
  async ({ services, user, body }) => {
    await takeAnswer(services, user, phoneChannelId(user.id), body.answer, services.clock.now());
  },
);

export const phoneRoutes = [show, press] as const;
