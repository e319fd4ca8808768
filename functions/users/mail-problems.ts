import * as z from 'zod';
import { DAY, toIso } from '../platform/clock.ts';
import { sha256 } from '../platform/ids.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import type { Services } from '../services.ts';

type Context = Pick<Services, 'table' | 'clock'>;

const KINDS = ['bounce', 'complaint', 'refusal'] as const;

/** Why mail does not reach an address. It belongs to the address, which may have no account yet. */
interface Mark {
  addressHash: string;
  kind: (typeof KINDS)[number];
  at: number;
  /** The mail service's own words, which can name the operator's account. Only admins see them. */
  cause?: string | undefined;
}

const MESSAGES: Record<Mark['kind'], string> = {
  bounce: 'Mail to this address bounced, so no more is delivered to it.',
  complaint: 'A mail to this address was reported as spam, so no more is delivered to it.',
  refusal: 'The mail service did not take the latest mail to this address.',
};

/** SES reports a bounce again for each mail that it drops, so a mark that lapses too soon comes back. */
const LIFE: Record<Mark['kind'], number> = { bounce: 90 * DAY, complaint: 365 * DAY, refusal: 7 * DAY };
const MAX_CAUSE_LENGTH = 300;

const endOf = ({ at, kind }: Mark) => at + LIFE[kind];
const idOf = (address: string) => ({ addressHash: sha256(address.toLowerCase()) });

const marks = defineRecords<Pick<Mark, 'addressHash'>, Mark>({
  key: ({ addressHash }) => ({ pk: `ADDRESS#${addressHash}`, sk: 'MAIL_PROBLEM' }),
  attributes: (mark) => expiring(endOf(mark)),
});

export const mailProblemSchema = z.object({
  kind: z.enum(KINDS).describe('After a `refusal`, mail is still tried.'),
  at: z.iso.datetime(),
  message: z.string(),
});

export async function mailProblemOf({ table, clock }: Context, address: string) {
  const mark = await marks.get(table, idOf(address));
  if (!mark || clock.now() >= endOf(mark)) return undefined;
  const { kind, at, cause } = mark;
  return { kind, at: toIso(at), message: MESSAGES[kind], cause, stopsMail: kind !== 'refusal' };
}

/** A mark never gives way to one that says less, such as the bounces with which SES follows a complaint. */
export async function markAddress(
  { table, clock }: Context,
  address: string,
  kind: Mark['kind'],
  cause?: string,
): Promise<void> {
  const mark = { ...idOf(address), kind, at: clock.now(), cause: cause?.slice(0, MAX_CAUSE_LENGTH) };
  await marks.upsert(table, mark, (current) =>
    current && mark.at < endOf(current) && LIFE[current.kind] > LIFE[kind] ? undefined : mark,
  );
}

/** For when the mail service has taken a mail. That says nothing of a bounce: SES takes mail that it drops. */
export async function forgetRefusal({ table }: Context, address: string): Promise<void> {
  const mark = await marks.get(table, idOf(address));
  if (mark?.kind === 'refusal') await marks.removeUnchanged(table, mark);
}

export async function forgetMailProblem({ table }: Context, address: string): Promise<void> {
  await marks.remove(table, idOf(address));
}
