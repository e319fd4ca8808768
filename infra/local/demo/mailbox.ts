import { type Clock, DAY } from '../../../functions/platform/clock.ts';
import { newId } from '../../../functions/platform/ids.ts';
import type { Mail, Mailer } from '../../../functions/platform/mailer.ts';
import { defineRecords, expiring } from '../../../functions/platform/table/records.ts';
import { collect, type Table } from '../../../functions/platform/table/table.ts';
import { DEMO_PARTITION } from './state.ts';

const SHOWN = 50;

type KeptMail = Mail & { id: string; sentAt: number };

export const keptMails = defineRecords<Pick<KeptMail, 'id'>, KeptMail>({
  key: ({ id }) => ({ pk: DEMO_PARTITION, sk: `MAIL#${id}` }),
  attributes: ({ sentAt }) => expiring(sentAt + 90 * DAY),
});

/** Keeps each mail instead of sending it. */
export const mailboxMailer = (table: Table, clock: Clock): Mailer => ({
  async send(mail) {
    const sentAt = clock.now();
    await keptMails.save(table, { ...mail, id: `${sentAt}-${newId()}`, sentAt });
  },
});

export const latestMails = (table: Table) =>
  collect(
    keptMails.list(table, { partition: DEMO_PARTITION, prefix: 'MAIL#', descending: true, limit: SHOWN }),
  );
