import { canBeMailed, notificationMail } from '../notifications/notification-mail.ts';
import { DAY, HOUR } from '../platform/clock.ts';
import { MailInDoubt } from '../platform/mailer.ts';
import { openReddit } from '../reddit/account.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import { readers } from '../users/reply-reader.ts';
import { users } from '../users/user.ts';
import { readReplies } from './inbox.ts';
import { repliesLetter } from './letter.ts';

/** A first look can find months of unread replies. Older ones than this are no news. */
const LOOK_BACK = 7 * DAY;
/** A reply can reach the inbox a while after its own time. */
const OVERLAP = 2 * HOUR;

/** Mails one user the replies that they have neither read nor been sent. */
export async function mailNewReplies(
  services: Services,
  ownerId: string,
): Promise<'skipped' | 'quiet' | 'mailed'> {
  const { clock, mailer, settings, table } = services;
  const now = clock.now();
  // In this order: whoever asks writes the reader first, so a later request makes the write below fail.
  const reader = await readers.get(table, { ownerId });
  const user = await users.get(table, { id: ownerId });
  if (reader?.askedAt === undefined || !user) return 'skipped';
  if (!preferencesOf(user).sendEmailReplies) {
    if (reader.askedAt < now - HOUR) await readers.save(table, { ...reader, askedAt: undefined }, reader);
    return 'skipped';
  }
  if (!canBeMailed(user)) return 'skipped';

  const since = Math.max(reader.floor ?? 0, now - LOOK_BACK);
  const { unread, pages } = await readReplies(
    await openReddit(services, ownerId, { isBackground: true }),
    since,
  );
  const known = new Set(reader.mailed.map(({ id }) => id));
  const fresh = unread.filter(({ id }) => !known.has(id));
  if (fresh.length === 0 && pages === 1) return 'quiet';

  // Noted before it is sent, so that neither a crash nor a second run at once can mail a reply twice.
  const floor = Math.max(since, now - OVERLAP);
  const mailed = [...reader.mailed, ...fresh.map(({ id, createdAt }) => ({ id, createdAt }))].filter(
    ({ createdAt }) => createdAt >= floor,
  );
  const noted = await readers.save(table, { ...reader, floor, mailed }, reader);
  if (!noted || fresh.length === 0) return 'quiet';
  try {
    await mailer.send(
      notificationMail(services, user, 'replies', repliesLetter(fresh, settings.reddit.siteUrl)),
    );
    return 'mailed';
  } catch (error) {
    if (error instanceof MailInDoubt) throw error;
    await readers.change(table, reader, (current) => ({
      ...current,
      floor: reader.floor,
      mailed: reader.mailed,
    }));
    throw error;
  }
}
