import { MINUTE, SECOND } from '../../platform/clock.ts';
import { forEachConcurrently } from '../../platform/concurrency.ts';
import type { Post } from '../../posts/post.ts';
import { posts, summariesInState } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { type Calendar, eventOf } from './events.ts';

/** Even with the longest links, this many fit in the 6 MB that a Lambda may answer. */
const MOST_OF = { scheduled: 400, awaitingOwner: 50, watching: 50 } as const;
const READS_AT_ONCE = 16;
const REFRESH_EVERY = 15 * MINUTE;
/** The library writes an event's URL after its alarm, where RFC 5545 allows no more properties. */
const ALARM_THEN_REST = /(\r\nBEGIN:VALARM.*?\r\nEND:VALARM)(.*?)(?=\r\nEND:VEVENT)/gs;

/** RFC 5545 wants a calendar to have a component. With no event, it gets one that shows nowhere. */
const UTC_ZONE = [
  'BEGIN:VTIMEZONE',
  'TZID:UTC',
  'BEGIN:STANDARD',
  'DTSTART:19700101T000000',
  'TZOFFSETFROM:+0000',
  'TZOFFSETTO:+0000',
  'END:STANDARD',
  'END:VTIMEZONE',
].join('\r\n');

async function postsToShow({ table }: Services, ownerId: string): Promise<Post[]> {
  const inState = (state: keyof typeof MOST_OF) => summariesInState(table, ownerId, state);
  const chosen = [
    ...(await inState('awaitingOwner')).slice(-MOST_OF.awaitingOwner),
    ...(await inState('watching')).slice(0, MOST_OF.watching),
    ...(await inState('scheduled')).slice(0, MOST_OF.scheduled),
  ];
  const found: (Post | undefined)[] = [];
  await forEachConcurrently([...new Set(chosen.map(({ id }) => id))], READS_AT_ONCE, async (id, index) => {
    found[index] = await posts.get(table, { ownerId, id });
  });
  return found.filter((post) => post !== undefined);
}

export async function writeEvents(
  services: Services,
  owner: User,
  shown: Post[],
  endsWith: Calendar['endsWith'],
): Promise<string> {
  const { ICalAlarmType, ICalCalendar, ICalEventTransparency } = await import('ical-generator');
  const calendar = new ICalCalendar({
    prodId: '//Reprise//Reprise//EN',
    // A file with a name of its own would be imported as a new calendar.
    ...('calendarId' in endsWith && { name: 'Reprise', ttl: REFRESH_EVERY / SECOND }),
  });
  const events: Awaited<ReturnType<typeof eventOf>>[] = [];
  await forEachConcurrently(shown, READS_AT_ONCE, async (post, index) => {
    events[index] = await eventOf({ services, owner, endsWith }, post);
  });
  for (const event of events) {
    if (!event) continue;
    calendar
      .createEvent({ ...event, transparency: ICalEventTransparency.TRANSPARENT })
      .createAlarm({ type: ICalAlarmType.display, trigger: 0 });
  }
  const text = `${calendar.toString()}\r\n`;
  return calendar.length() > 0
    ? text.replace(ALARM_THEN_REST, '$2$1')
    : text.replace('END:VCALENDAR', `${UTC_ZONE}\r\nEND:VCALENDAR`);
}

export const writeCalendar = async (services: Services, owner: User, calendarId: string): Promise<string> =>
  writeEvents(services, owner, await postsToShow(services, owner.id), { calendarId });
