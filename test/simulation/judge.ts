const MINUTE = 60_000;
export const GOAL = 5;
export const INTERVAL_MINUTES = 30;
/** Two intervals, less what counting from the planned times may take off. */
const SHORTEST_CYCLE = (2 * INTERVAL_MINUTES - 5) * MINUTE;

/** A day after the check, and the minutes that finding the post and sending the deletion may add. */
const LONGEST_UNASKED = (24 * 60 + INTERVAL_MINUTES + 15) * MINUTE;

const SETTLED = ['draft', 'posted', 'succeeded', 'missedGoal', 'removed', 'skipped'];
const IN_FRONT_OF_OWNER = ['failed', 'awaitingOwner', 'needsAttention'];

export function expectAtRest({ expect, count }, { state, step, chores }, wasTold) {
  count(`ended ${state}`);
  const isResting = [...SETTLED, ...IN_FRONT_OF_OWNER].includes(state) && !step && chores.length === 0;
  expect(isResting, 'a post was left neither finished nor in front of its owner');
  expect(wasTold || !IN_FRONT_OF_OWNER.includes(state), 'the owner was not told');
}

/**
 * The invariants. They are judged by what the owner asked for and what the network saw, not by Reprise's own records.
 * Twins are entries with one title and link: nobody can tell their posts apart, so they are judged together.
 */
export function createJudge(kernel, entries, publicPosts) {
  const { expect } = kernel;
  const entryNamed = (name) => entries.find((entry) => entry.name === name);
  const kinOf = (entry) => entries.filter((other) => other === entry || (entry.isTwin && other.isTwin));
  const postsOf = (entry) => publicPosts().filter((post) => kinOf(entry).includes(entryNamed(post.entry)));

  return {
    submitting({ text, title }, account) {
      kernel.count('posts created');
      const entry = entryNamed(text);
      const earlier = postsOf(entry);
      const allowed = kinOf(entry).reduce((sum, { mostAttempts }) => sum + mostAttempts, 0);
      const standing = earlier.filter(({ deletedBy }) => !deletedBy);
      expect(
        standing.length < kinOf(entry).length && earlier.length < allowed,
        'an attempt was created twice',
      );
      expect(account === entry.account, 'a post went out as another account');
      expect(!entry.isDeleted, 'a post was sent after an acknowledged cancel');
      expect(kernel.now >= entry.notBefore, 'a post was sent early');
      expect(entry.titles.includes(title), 'a post was sent with an outdated title');
      const previous = earlier.at(-1);
      if (!previous || entry.isTwin) return;
      expect(
        entry.wasHurried || kernel.now >= previous.createdAt + SHORTEST_CYCLE,
        'a resubmission was sent early',
      );
      expect(previous.wasJudgedAMiss, 'a post was resubmitted that had not missed its goal');
    },
    touching(post, account) {
      expect(post.author === account || post.isByHand, 'a post was handled as another account');
    },
    commenting(post) {
      kernel.count('first comments');
      expect(!post.comments.includes(post.author), 'a first comment was created twice');
    },
    deleting(post, asRead) {
      kernel.count('deletions');
      const isKeptByComment =
        entryNamed(post.entry).keepIfHasComments && asRead?.comments.includes('stranger');
      expect(asRead && asRead.score < GOAL && !isKeptByComment, 'a post that met its goal was deleted');
      expect(!asRead?.removedBy, 'a removed post was deleted');
      const isLongOverdue = !post.isByHand && kernel.now > post.createdAt + LONGEST_UNASKED;
      expect(!isLongOverdue, 'a post was deleted unasked, over a day after its check was due');
      post.wasJudgedAMiss = true;
    },

    /** Once the faults have stopped and all has had time to finish. */
    atRest({ storedPost, mails, count, rung }) {
      const owned = [];
      for (const entry of entries) {
        const post = storedPost(entry);
        expect(post || !entry.isAcknowledged || entry.mayBeCancelled, 'an acknowledged post was lost');
        expect(!post || !entry.isDeleted, 'a cancelled post came back');
        if (!post) continue;
        const isAbout = (text) => text.includes(entry.titles[0].split(' ')[0]);
        const hasRung = !rung || rung.some(({ message }) => isAbout(message));
        const wasTold = hasRung && mails.some(({ text }) => isAbout(text));
        // Who takes an answer back sees what is open again.
        expectAtRest(kernel, post, wasTold || entry.undoneTo === post.state);

        for (const { redditId, outcome } of post.attempts.filter(({ isVerified }) => isVerified)) {
          const real = postsOf(entry).find(({ id }) => id === redditId);
          expect(real && !owned.includes(real), 'an attempt took a post that was not its own');
          expect(outcome !== 'deleted' || real?.deletedBy, 'a post was recorded as deleted, but is there');
          expect(
            outcome !== 'succeeded' || real?.deletedBy !== 'reprise',
            'a post that met its goal was deleted',
          );
          owned.push(real);
        }
        const isPublic = ['posted', 'succeeded', 'missedGoal'].includes(post.state);
        expect(!isPublic || postsOf(entry).length > 0, 'a post was recorded as sent, but never was');
      }
      expect(count === entries.filter(storedPost).length, 'the total is wrong');
    },
  };
}
