import { useConnection } from '../../connections/connection.ts';
import { isReddit, useConnections } from '../../connections/connections.ts';
import { UnreachableNotice } from '../../notifications/unreachable-notice.tsx';
import { describeResubmission } from '../../posts/plan-words.ts';
import { abbreviateZone, formatMinutes } from '../../time/local-time.ts';
import { useTime } from '../../time/time.tsx';
import { count } from '../../ui/count.ts';
import { isRepeating } from './save.ts';
import type { Values } from './values.ts';
import { useDueAt } from './when-fields.tsx';

function describeOthers({ others, timing, spacingMinutes }: Values, isAllReddit: boolean): string {
  if (others.length === 0) return '';
  const spacing = timing === 'queue' ? 'in the next free slots' : `${formatMinutes(spacingMinutes)} apart`;
  const how = others.some(({ date }) => date.trim()) ? 'at the times you set' : spacing;
  return `Then in ${count(others.length, isAllReddit ? 'more subreddit' : 'more place')}, ${how}.`;
}

const PERIODS = { daily: 'day', weekly: 'week', monthly: 'month' };

function describeRepeat(values: Values): string {
  if (!isRepeating(values)) return '';
  const { frequency, interval } = values.repeat;
  return `every ${interval > 1 ? count(interval, PERIODS[frequency]) : PERIODS[frequency]}, starting `;
}

/** What saving the form will set in motion, in words. */
export function Plan({
  values,
  attemptsUsed,
  postId,
}: {
  values: Values;
  attemptsUsed: number;
  postId?: string;
}) {
  const { zone, now, formatInline } = useTime();
  const { byId, hasSeveral } = useConnections();
  const connection = byId(values.connectionId);
  // Only the usual Reddit account is tested against Reddit, which knows of a revoked grant first.
  const tested = useConnection();
  const isRevoked = isReddit(connection) && connection.name === tested.accountName && !tested.isConnected;
  const at = useDueAt(values, postId);
  if (values.timing === 'date' && (at === undefined || at < now)) {
    const why =
      at === undefined
        ? 'Pick a date and a time that the clock will show.'
        : 'That time has passed. Pick a later one.';
    return <p className="plan">{why}</p>;
  }
  const isReminder = values.delivery === 'reminder' || !connection.canPost || isRevoked;
  const account = hasSeveral && connection.id ? ` as ${connection.accountName}` : '';
  const when =
    values.timing === 'now' ? 'right away' : at && `${formatInline(at)} ${abbreviateZone(at, zone)}`;
  const noOfAttempts = values.noOfAttempts - attemptsUsed;
  const sentences = [
    when
      ? `${isReminder ? 'Reminds you to post' : 'Posts'}${account} ${describeRepeat(values)}${when}.`
      : 'It has no time yet.',
    describeOthers(
      values,
      values.others.every(({ connectionId }) => isReddit(byId(connectionId))),
    ),

    describeResubmission({ ...values, noOfAttempts, at, isReminder }, formatInline),
  ];
  return (
    <>
      <p className="plan">{sentences.filter(Boolean).join(' ')}</p>
      {isReminder && <UnreachableNotice />}
    </>
  );
}
