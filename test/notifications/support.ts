import { MINUTE, toIso } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';

/** Schedules a post for a minute from now. */
export async function schedule(reprise, user, fields = {}) {
  const post = { title: 'My story', subreddit: 'test', date: toIso(reprise.clock.now() + MINUTE), ...fields };
  return (await succeeded(user.post('/api/scheduledPosts', post))).body;
}

export async function fallDue(reprise, user, fields = {}) {
  const post = await schedule(reprise, user, fields);
  await reprise.advanceTo(post.submissionDate);
  return post;
}

/** The first address with this in it, ended where a mail program would end it. */
export const linkIn = (text, part) =>
  text.match(/https?:\/\/[^\s<>"'()]*[^\s<>"'().,!?*]/g).find((link) => link.includes(part));

/** The API behind the reminder page that this text links to. */
export const reminderApiIn = (text) => `/api/reminders/${linkIn(text, '/r/v1~').split('/').pop()}`;
