import { backoff } from '../platform/backoff.ts';
import { DAY, HOUR, MINUTE } from '../platform/clock.ts';
import { derivedId, newId } from '../platform/ids.ts';
import { type Mail, MailInDoubt } from '../platform/mailer.ts';
import { failingAttributes } from '../platform/table/failing.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import { dueAttributes, moveWakeUp, type Target, targetKey } from '../platform/wake-ups.ts';
import type { Services } from '../services.ts';
import type { Steps } from '../steps.ts';
import { forgetRefusal, markAddress } from '../users/mail-problems.ts';
import { ChannelFailure } from './channel.ts';

/** All that a waiting mail holds. Its words, and any token in them, are made when it is sent. */
interface MailIds {
  ownerId: string;
  ids: Record<string, string>;
}

/** Answers `undefined` if there is nothing to say any more, or nobody to say it to. */
export type MailTemplate = (services: Services, mail: MailIds) => Promise<Mail | undefined>;

interface QueuedMail extends Target, MailIds {
  template: string;
  queuedAt: number;
  tries: number;
  /** Absent once it is sent. */
  dueAt?: number | undefined;
  /** Stays after it is sent, to stop a second one. */
  isRemembered: boolean;
}

const GIVE_UP_AFTER = 3 * DAY;
const REMEMBER_FOR = 365 * DAY;

const queuedMails = defineRecords<Target, QueuedMail>({
  key: targetKey,
  attributes: (mail) => ({
    ...dueAttributes(mail.id, mail.dueAt),
    ...(mail.dueAt &&
      mail.tries > 1 &&
      failingAttributes(mail.queuedAt, `${mail.template}: ${mail.tries} tries`)),
    ...expiring(mail.queuedAt + REMEMBER_FOR),
  }),
});

/** Leaves a refusal where the addressee, or whoever invited them, will look. */
async function send(services: Services, mail: Mail): Promise<void> {
  try {
    await services.mailer.send(mail);
  } catch (error) {
    if (!(error instanceof MailInDoubt)) await markAddress(services, mail.to, 'refusal', String(error));
    throw error;
  }
  // The mail is out, and a failure here must not send it again.
  await forgetRefusal(services, mail.to).catch((error) =>
    services.log.warn('Could not forget a refusal', { cause: String(error) }),
  );
}

async function deliver(services: Services, target: Target, templates: Record<string, MailTemplate>) {
  const { clock, log, table } = services;
  const now = clock.now();
  const waiting = await queuedMails.get(table, target);
  if (waiting?.dueAt === undefined || waiting.dueAt > now) return;

  // Booking the retry first is also the claim: of two calls at once, one loses this write.
  const tries = waiting.tries + 1;
  const dueAt = now + backoff(waiting.id, tries, 2 * MINUTE, HOUR);
  const claimed = await queuedMails.save(table, { ...waiting, tries, dueAt }, waiting);
  if (!claimed) return;
  try {
    const mail = await templates[waiting.template]?.(services, waiting);
    if (mail) await send(services, mail);
  } catch (error) {
    const willRetry = now < waiting.queuedAt + GIVE_UP_AFTER;
    const fields = { template: waiting.template, tries, willRetry };
    // Each error is enough for an alarm, and the retries have no news.
    if (tries === 1 && !(error instanceof ChannelFailure))
      log.error('A mail could not be sent', error, fields);
    else log.warn('A mail could still not be sent', { ...fields, cause: String(error) });
    if (willRetry) return moveWakeUp(services, target, { to: dueAt });
  }
  if (waiting.isRemembered) await queuedMails.save(table, { ...claimed, dueAt: undefined }, claimed);
  else await queuedMails.remove(table, target);
}

/** Mails that a step of their own sends and retries. `kind`, in lower case, names that step in stored keys. */
export function defineMailQueue<Name extends string>(kind: string, templates: Record<Name, MailTemplate>) {
  const steps: Steps = { [kind]: (services, wakeUp) => deliver(services, wakeUp, templates) };

  /** Of all the mails of one template and owner with the same `onceFor`, only the first is sent. */
  async function queueMail(
    services: Services,
    template: Name,
    { ownerId, ids = {}, onceFor }: { ownerId: string; ids?: MailIds['ids']; onceFor?: string },
  ): Promise<void> {
    const now = services.clock.now();
    const isRemembered = onceFor !== undefined;
    const target = { kind, ownerId, id: isRemembered ? derivedId(ownerId, template, onceFor) : newId() };
    const mail = { ...target, template, ids, queuedAt: now, tries: 0, dueAt: now, isRemembered };
    if (await queuedMails.save(services.table, mail)) await moveWakeUp(services, target, { to: now });
  }

  return { queueMail, steps };
}
