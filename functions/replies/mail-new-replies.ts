import type { Channel } from '../notifications/channel.ts';
import { channelsOf } from '../notifications/channels.ts';
import { messageOf } from '../notifications/message.ts';
import { notify } from '../notifications/notify.ts';
import { DAY, HOUR } from '../platform/clock.ts';
import { derivedId } from '../platform/ids.ts';
import { MailInDoubt } from '../platform/mailer.ts';
import type { Services } from '../services.ts';
import { readers } from '../users/reply-reader.ts';
import { users } from '../users/user.ts';
import { type Reply, readInboxes } from './inbox.ts';
import { repliesLetter } from './letter.ts';

/** A first look can find months of unread replies. Older ones than this are no news. */
const LOOK_BACK = 7 * DAY;
/** A reply can reach the inbox a while after its own time. */
const OVERLAP = 2 * HOUR;

/** Answers with the channels that have not taken their replies and may yet, and with a fault on our side if there was one. */
async function send(services: Services, ownerId: string, news: { channel: Channel; fresh: Reply[] }[]) {
  const { publicUrl, reddit } = services.settings;
  const sent = news.map(({ channel, fresh }) => {
    const about = {
      id: derivedId(ownerId, ...fresh.map(({ id }) => id)),
      type: 'account.replies',
      topic: 'replies',
    } as const;
    return notify(
      services,
      ownerId,
      [channel],
      messageOf(repliesLetter(fresh, reddit.siteUrl), about, publicUrl),
    );
  });
  const outcomes = (await Promise.all(sent)).flat();
  const missed = outcomes.filter(
    ({ failure, retryAt }) => retryAt !== undefined && !(failure?.cause instanceof MailInDoubt),
  );
  return {
    missed: missed.map(({ channel }) => channel.id),
    fault: outcomes.find(({ failure }) => failure?.cause)?.failure?.cause,
  };
}

/** Tells one user, on each channel, of the replies that they have neither read nor been sent there. */
export async function mailNewReplies(
  services: Services,
  ownerId: string,
): Promise<'skipped' | 'quiet' | 'mailed'> {
  const { clock, table } = services;
  const now = clock.now();
  // In this order: whoever asks writes the reader first, so a later request makes the write below fail.
  const reader = await readers.get(table, { ownerId });
  const user = await users.get(table, { id: ownerId });
  if (reader?.askedAt === undefined || !user) return 'skipped';
  const wanting = (await channelsOf(services, user)).filter(({ topics }) => topics.replies);
  if (wanting.length === 0 && reader.askedAt < now - HOUR)
    await readers.save(table, { ...reader, askedAt: undefined }, reader);
  const channels = wanting.filter(({ obstacle }) => !obstacle);
  if (channels.length === 0 || user.isDisabled) return 'skipped';

  const since = Math.max(reader.floor ?? 0, now - LOOK_BACK);
  const { unread, pages, isWhole } = await readInboxes(services, user, since);
  const known = new Map(reader.mailed.map((entry) => [entry.id, entry]));
  const isNewTo = (channelId: string, { id }: Reply) =>
    !known.has(id) || known.get(id)?.missedBy?.includes(channelId);
  const news = channels
    .map((channel) => ({ channel, fresh: unread.filter((reply) => isNewTo(channel.id, reply)) }))
    .filter(({ fresh }) => fresh.length > 0);
  if (news.length === 0 && pages === 1) return 'quiet';

  // Noted before it is sent, so that neither a crash nor a second run at once can send a reply twice.
  const all = [...reader.mailed, ...unread.filter(({ id }) => !known.has(id))].map(({ id, createdAt }) => ({
    id,
    createdAt,
  }));
  const floor = isWhole ? Math.max(since, now - OVERLAP) : since;
  const noted = await readers.save(
    table,
    { ...reader, floor, mailed: all.filter(({ createdAt }) => createdAt >= floor) },
    reader,
  );
  if (!noted || news.length === 0) return 'quiet';

  const { missed, fault } = await send(services, ownerId, news);
  if (missed.length > 0) {
    const missedBy = (id: string) =>
      news
        .filter(({ channel, fresh }) => missed.includes(channel.id) && fresh.some((reply) => reply.id === id))
        .map(({ channel }) => channel.id);
    const mailed = all
      .filter(({ createdAt }) => createdAt >= since)
      .map((entry) => ({ ...entry, missedBy: missedBy(entry.id) }));
    await readers.change(table, reader, (current) => ({ ...current, floor: reader.floor, mailed }));
  }
  if (fault) throw fault;
  return 'mailed';
}
