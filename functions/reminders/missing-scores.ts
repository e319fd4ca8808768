import { defineNotices } from '../notifications/define-notices.ts';
import { phoneCanReach } from '../notifications/public-address.ts';
import { DAY } from '../platform/clock.ts';
import { defineRecords } from '../platform/table/records.ts';
import { userPartition } from '../platform/table/table.ts';
import { attemptThatIsUp, ENDED_UP, type Notice, type Post, readingOf } from '../posts/post.ts';
import { type PostSummary, summariesInState } from '../posts/store.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { named } from './subject.ts';

/** An older post's score is no longer asked for, though it is still taken. */
const ASKED_FOR = 30 * DAY;
/** Of each state, the latest. */
const MOST_READ = 100;
const MOST_NAMED = 10;

/** The posts that are up with no score, oldest first. One that waits for its check has a question of its own. */
export async function missingScores({ table, clock }: Services, ownerId: string): Promise<PostSummary[]> {
  const now = clock.now();
  const lists = await Promise.all(
    ENDED_UP.map((state) => summariesInState(table, ownerId, state, { descending: true, limit: MOST_READ })),
  );
  const recent = lists.flat().filter(({ submissionAt }) => (submissionAt ?? 0) >= now - ASKED_FOR);
  return recent
    .sort((one, other) => (one.submissionAt ?? 0) - (other.submissionAt ?? 0))
    .filter(({ attempts }) => {
      const latest = attempts.at(-1);
      return latest?.score === null && latest.outcome !== 'deleted';
    });
}

export async function overdueScores(services: Services, ownerId: string): Promise<PostSummary[]> {
  const dayAgo = services.clock.now() - DAY;
  return (await missingScores(services, ownerId)).filter(({ submissionAt }) => (submissionAt ?? 0) <= dayAgo);
}

const { queueNotice, steps } = defineNotices('scores', {
  missingScores: {
    topic: 'scores',
    async write(services, owner) {
      const missing = await overdueScores(services, owner.id);
      if (missing.length === 0) return undefined;
      return {
        subject: missing.length === 1 ? 'How did your post do?' : `How did your ${missing.length} posts do?`,
        blocks: [
          'With their scores, Reprise can show your results and your best times.',
          ...missing.slice(-MOST_NAMED).map(named),
          missing.length > MOST_NAMED && `And ${missing.length - MOST_NAMED} more.`,
          !phoneCanReach(services.settings.publicUrl) && 'Enter them on the computer that runs Reprise.',
          { button: 'Enter the scores', url: `${services.settings.publicUrl}/scores` },
        ],
      };
    },
  },
});

export const missingScoreSteps = steps;

const askings = defineRecords<{ ownerId: string }, { ownerId: string; at: number }>({
  key: ({ ownerId }) => ({ pk: userPartition(ownerId), sk: 'ASKED_FOR_SCORES' }),
});

/** Asks for this post's score, with all the others. If the day's message has gone, answers when to come back. */
export async function askForMissingScores(
  services: Services,
  { id: ownerId }: User,
  post: Post,
  { missingFrom }: Notice,
): Promise<number | undefined> {
  const attempt = attemptThatIsUp(post);
  if (!attempt || readingOf(attempt) || post.awaiting || post.step) return undefined;
  const now = services.clock.now();
  const last = await askings.get(services.table, { ownerId });
  if (last && last.at >= (missingFrom ?? (attempt.submittedAt ?? 0) + DAY)) return undefined;
  if (last && now < last.at + DAY) return last.at + DAY;
  // The note is written last, so a crash repeats this; `onceFor` keeps the message from repeating.
  await queueNotice(services, 'missingScores', { ownerId, onceFor: `after ${last?.at}` });
  await askings.save(services.table, { ownerId, at: now }, last);
  return undefined;
}
