import { DestinationError } from '../destinations/error.ts';
import { SECOND } from '../platform/clock.ts';
import { MailQuotaSpent } from '../platform/mailer.ts';
import { collect, ownerOf, queryAll, type Table } from '../platform/table/table.ts';
import { quotaLowUntil } from '../reddit/quota.ts';
import type { Services } from '../services.ts';
import { READER_DIRECTORY } from '../users/reply-reader.ts';
import { mailNewReplies } from './mail-new-replies.ts';

/** One inbox a second takes 60% of Reddit's quota, and one mail a second is the lowest rate that SES grants. */
const PACE = SECOND;
const SAVE_EVERY = 25;
const CURSOR = { pk: 'NOTICES', sk: 'REPLY_CURSOR' };

/** Everyone, beginning after the last user whom the previous run reached. */
async function readersInTurn(table: Table): Promise<string[]> {
  const last = String((await table.get(CURSOR))?.lastReached ?? '');
  const ids = (await collect(queryAll(table, { index: 'directory', partition: READER_DIRECTORY }))).map(
    ownerOf,
  );
  return [...ids.filter((id) => id > last), ...ids.filter((id) => id <= last)];
}

async function tryReader(services: Services, userId: string) {
  const log = services.log.with({ userId });
  try {
    return { outcome: await mailNewReplies({ ...services, log }, userId) };
  } catch (error) {
    const trouble = error instanceof DestinationError ? error : undefined;
    if (trouble?.trouble === 'notConnected') return { outcome: 'skipped' as const };
    if (trouble) log.warn('Could not read replies', { cause: trouble.message });
    else log.error('Could not mail replies', error);
    return {
      outcome: 'failed' as const,
      retryAt: trouble?.retryAt,
      mustStop: error instanceof MailQuotaSpent,
    };
  }
}

/** The hourly run. It starts on no user after `deadline`, and the next run begins with those who are left. */
export async function mailReplies(services: Services, deadline: number) {
  const { clock, settings, table } = services;
  const queue = settings.reddit.credentials ? await readersInTurn(table) : [];
  const counts = { mailed: 0, quiet: 0, skipped: 0, failed: 0 };
  const saveCursor = (lastReached: string | undefined) => table.update(CURSOR, { set: { lastReached } });
  const waitUntil = async (instant: number) => {
    if (instant < deadline && instant > clock.now()) await clock.sleep(instant - clock.now());
    return Math.max(instant, clock.now()) < deadline;
  };

  let reached = 0;
  let nextAt = 0;
  for (const userId of queue) {
    if (!(await waitUntil(Math.max(nextAt, (await quotaLowUntil(services)) ?? 0)))) break;
    const startedAt = clock.now();
    let result = await tryReader(services, userId);
    if (result.retryAt && (await waitUntil(result.retryAt))) result = await tryReader(services, userId);
    // A limit that all share is no fault of this user, who keeps their turn, though not for a second run.
    const hitLimit = result.mustStop || (result.retryAt ?? 0) >= deadline;
    if (hitLimit && reached > 0) break;

    counts[result.outcome]++;
    if (++reached % SAVE_EVERY === 0) await saveCursor(userId);
    if (hitLimit) break;
    if (result.outcome !== 'skipped') nextAt = (result.outcome === 'mailed' ? clock.now() : startedAt) + PACE;
  }
  if (reached > 0) await saveCursor(queue[reached - 1]);
  return { ...counts, left: queue.length - reached };
}
