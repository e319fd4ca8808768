import * as z from 'zod';
import { route } from '../../http/route.ts';
import { calendarUrl, openCalendar } from '../../notifications/calendar-address.ts';
import { changeSettings } from '../../notifications/settings.ts';
import { newId } from '../../platform/ids.ts';
import { Problem } from '../../platform/problem.ts';
import { loadPost } from '../../posts/load.ts';
import { writeCalendar, writeEvents } from './feed.ts';

const create = route(
  {
    method: 'POST',
    path: '/api/notifications/calendar',
    summary: 'Make a private iCalendar address, which revokes the one before',
    access: 'user',
    status: 201,
    response: z.object({ url: z.string() }),
  },
  async ({ services, user, token }) => {
    const calendarId = newId();
    await changeSettings(services.table, user.id, () => ({ calendarId, calendarTokenId: token?.id }));
    return { url: calendarUrl(services, user.id, calendarId) };
  },
);

const revoke = route(
  {
    method: 'DELETE',
    path: '/api/notifications/calendar',
    summary: 'Revoke the iCalendar address',
    access: 'user',
  },
  async ({ services, user }) => {
    await changeSettings(services.table, user.id, () => ({ calendarId: undefined }));
  },
);

const read = route(
  {
    method: 'GET',
    path: '/api/calendar/{token}/reprise.ics',
    summary: 'An event, an alarm and the filled-in link for each scheduled post',
    access: 'signed',
    produces: 'text/calendar',
  },
  async ({ services, params, http }) => {
    const { owner, calendarId } = await openCalendar(services, params.token);
    return http.body(await writeCalendar(services, owner, calendarId), 200, {
      'Content-Type': 'text/calendar; charset=utf-8',
    });
  },
);

const readOne = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts/{id}/event.ics',
    summary: 'One post as a calendar file, with its alarm and the link to Reddit’s form',
    access: 'user',
    produces: 'text/calendar',
  },
  async ({ services, user, params, http }) => {
    const post = await loadPost(services, user, params.id);
    if (!['scheduled', 'awaitingOwner', 'watching'].includes(post.state))
      throw new Problem(409, 'wrong_state', 'This post has nothing coming. Give it a time first.');
    return http.body(await writeEvents(services, user, [post], { owner: user }), 200, {
      'Content-Type': 'text/calendar; charset=utf-8',
      'Content-Disposition': 'attachment; filename="reprise-post.ics"',
    });
  },
);

export const calendarRoutes = [create, revoke, read, readOne] as const;
