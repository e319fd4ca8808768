import { settingsOf } from '../../notifications/settings.ts';
import { ARRIVED, noteArrival } from '../../notifications/test-message.ts';
import { HOUR } from '../../platform/clock.ts';
import { Problem } from '../../platform/problem.ts';
import { applyEvent } from '../../posts/apply-event.ts';
import { type Tap, tapCounts } from '../../posts/lifecycle/taps.ts';
import { mayBeUpSince } from '../../posts/post.ts';
import { posts } from '../../posts/store.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { readButtonAnswer } from '../button-answers.ts';

const THANKS: Record<Tap['answer'], string> = {
  posted: 'Marked as posted.',
  snooze: 'Snoozed for an hour.',
  met: 'Noted: it met its goal.',
  missed: 'Noted: it missed its goal.',
};

const POSTED_LATE = 'Marked as posted just now. If it went up earlier, say so on its page in Reprise.';

export const NOT_AWAITED = 'This has been answered already, or the post has changed since.';

/** Takes a press on a button of this channel. Answers with a sentence if it counted. */
export async function takeAnswer(
  services: Services,
  owner: User,
  channelId: string,
  answer: string,
  at: number,
): Promise<string | undefined> {
  if (answer === ARRIVED) {
    await noteArrival(services, owner.id, [channelId]);
    return 'Reprise knows that it reaches you here.';
  }
  const read = readButtonAnswer(owner.id, answer);
  const post = read && (await posts.get(services.table, read));
  if (!read || !post) return undefined;
  // Nobody taps long before it rings, so such a time is a wrong clock's.
  const tap = { ...read, at: at < read.askedFor - HOUR ? Math.min(read.askedFor, services.clock.now()) : at };
  if (!tapCounts(post, tap)) return undefined;
  const { channels } = await settingsOf(services.table, owner.id);
  const via = { channelId, name: channels?.find(({ id }) => id === channelId)?.name ?? 'a removed channel' };
  try {
    const after = await applyEvent(services, owner, post, { type: 'tapped', tap: { ...tap, via } });
    return tap.answer === 'posted' && mayBeUpSince(after) ? POSTED_LATE : THANKS[tap.answer];
  } catch (error) {
    if (error instanceof Problem && error.status < 500) return undefined;
    throw error;
  }
}
