const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const ANSWERS_LAST = 72 * HOUR;
const FAULTS = ['crash faults', 'stall faults', 'table faults', 'site faults'];

/** The invariants of reminders that are left with ntfy, and of answers that wait for Reprise. */
export function createLaptopJudge(kernel, entries, storedPost) {
  const { expect } = kernel;
  const rung = [];
  const hadFaults = () => FAULTS.some((name) => kernel.tally[name]);
  const isFirstCall = ({ via, headline }) => via === 'ntfy' && headline.startsWith('Time to post');
  const describe = ({ title, at }) => `${title} at ${at}`;

  return {
    ringing(message, entry) {
      kernel.count(message.wasHeld ? 'held reminders rung' : `reminders sent by ${message.via}`);
      const earlier = rung.findLast(
        (other) =>
          (other.id && other.id === message.id) ||
          (other.entry === entry && !entry.isMoved && isFirstCall(other) && isFirstCall(message)),
      );
      // A message that was sent at once may be sent again after a fault, and ntfy forgets one after 12 hours.
      const isExcused = !earlier?.wasHeld || kernel.now > earlier.at + 12 * HOUR;
      expect(!earlier || (isExcused && (hadFaults() || kernel.tally.kills)), 'a reminder rang twice');
      const isLongAnswered = entry.tappedAt < kernel.now - MINUTE && !message.wasHeld;
      expect(!isLongAnswered || hadFaults(), 'the owner was asked again after a tap');
      rung.push({ ...message, entry });
    },

    /** Reprise is stopped, having said that all is held until then. Answers with what to call when it starts again. */
    stopping(coveredUntil = 0) {
      const from = kernel.now;
      const posts = entries.map(storedPost).filter((post) => post?.state === 'scheduled');
      for (const entry of entries)
        entry.couldBeRead ||= entry.tappedAt > from - ANSWERS_LAST && entry.tappedAt < from - 2 * MINUTE;
      expect(coveredUntil > from, 'nothing was held after a calm minute');
      return () => {
        const isCovered = ({ at }) => at > from && at < Math.min(coveredUntil, kernel.now - 10 * SECOND);
        const due = posts.map(({ title, dueAt }) => ({ title, at: dueAt })).filter(isCovered);
        const heard = rung.filter(isFirstCall).filter(isCovered);
        kernel.count('reminders due while off', due.length);
        expect(
          `${due.map(describe).sort()}` === `${heard.map(describe).sort()}`,
          'what rang while Reprise was off was not what was due',
        );
      };
    },

    atRest() {
      kernel.count('laptops at rest');
      for (const entry of entries) {
        const post = storedPost(entry);
        if (!post || (entry.tappedAt && !entry.couldBeRead)) continue;
        const hasRung = rung.some((message) => message.via === 'ntfy' && message.entry === entry);
        expect(hasRung || entry.tappedAt, 'a reminder never rang');
        expect(
          post.state === (entry.tappedAt ? 'posted' : 'awaitingOwner'),
          'a tap did not count, or was made up',
        );
        if (entry.tappedVia !== 'ntfy') continue;
        const error = Math.abs(post.attempts.at(-1).submittedAt - entry.tappedAt);
        expect(error <= SECOND, 'a tap did not count at its own time');
      }
    },
  };
}
