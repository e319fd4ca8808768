import { MINUTE } from '../platform/clock.ts';
import { sha256 } from '../platform/ids.ts';
import { defineRecords, expiring } from '../platform/table/records.ts';
import type { Services } from '../services.ts';

const FRESH_FOR = 15 * MINUTE;
/** Well within what an item may hold. A larger answer is asked for each time. */
const MAX_BYTES = 300_000;

/** Answers are kept for each grant, since Reddit shows every account something else. */
interface Asker {
  services: Services;
  grantId: string;
}

interface Lookup {
  id: string;
  askedAt: number;
  answer: unknown;
}

const lookups = defineRecords<Pick<Lookup, 'id'>, Lookup>({
  key: ({ id }) => ({ pk: `LOOKUP#${id}`, sk: 'LOOKUP' }),
  attributes: ({ askedAt }) => expiring(askedAt + FRESH_FOR),
});

/** Failures are never kept. Give `topic` a new name when the shape of its answer changes. */
export async function cached<Answer>(
  { services: { table, clock }, grantId }: Asker,
  topic: string,
  subject: string,
  ask: () => Promise<Answer>,
  freshFor = FRESH_FOR,
): Promise<Answer> {
  const key = { id: sha256(`${grantId} ${topic} ${subject.toLowerCase()}`) };
  const known = await lookups.get(table, key);
  if (known && known.askedAt > clock.now() - freshFor) return known.answer as Answer;
  const answer = await ask();
  if (Buffer.byteLength(JSON.stringify(answer)) <= MAX_BYTES) {
    await lookups.save(table, { ...key, askedAt: clock.now(), answer }, known);
  }
  return answer;
}
