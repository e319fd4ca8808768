import { expectAtRest } from './judge.ts';

const MINUTE = 60_000;
/** Reprise counts from a claim and the judge from Reddit's receipt, which may be a minute apart. */
const SLACK = 2 * MINUTE;
/** Well clear of the few minutes that are to move nothing. */
const CLEARLY = 10 * MINUTE;
/** A look counts for five minutes, and stalls may come between it and the submit. */
const LONG_GONE = 60 * MINUTE;

/** The invariants of posts that are planned together. A title names its post, and `plannedAt` has its first time. */
export function createPlansJudge(kernel, { blog, maxLateMinutes, publicPosts }) {
  const { expect } = kernel;
  const plannedAt = new Map();

  function expectGaps(title) {
    const own = { planned: plannedAt.get(title), sent: kernel.now };
    for (const real of publicPosts()) {
      const other = { planned: plannedAt.get(real.title), sent: real.createdAt };
      const first = other.planned < own.planned ? other : own;
      const gap = Math.min(Math.abs(own.planned - other.planned), 60 * MINUTE);
      if (gap < CLEARLY || first.sent - first.planned < CLEARLY) continue;
      if (own.sent - other.sent < gap + CLEARLY) kernel.count('gaps kept after a delay');
      expect(own.sent - other.sent >= gap - SLACK, 'a planned gap was not kept');
    }
  }

  return {
    plannedAt,
    touching() {},
    submitting({ title, url }) {
      kernel.count('posts created');
      kernel.note(`The network gets ${title}`);
      const lateness = kernel.now - plannedAt.get(title);
      expect(!publicPosts().some((real) => real.title === title), 'an attempt was created twice');
      expect(lateness >= 0, 'a post was sent early');
      expect(lateness <= maxLateMinutes * MINUTE + SLACK, 'a post was sent too late');
      expectGaps(title);
      const article = blog.articles.find((one) => one.title === title);
      if (!article) return;
      expect(url === article.url, 'a wall was posted in place of an article');
      const isLongGone = kernel.now - article.withdrawnAt > LONG_GONE && !article.wasUnreachable;
      expect(!isLongGone, 'a withdrawn article was posted');
    },

    atRest({ stored, mails, days, articles }) {
      const isTold = (words) => mails.some(({ text }) => text.includes(words));
      const titled = (title) => stored.filter((post) => post.title === title);
      for (const post of stored) {
        expectAtRest(kernel, post, isTold(post.title));
        expect(titled(post.title).length === 1, 'an occurrence or an article got two posts');
        expect(post.state !== 'draft' || isTold(post.title), 'a draft was made in silence');
      }
      const isReported = (day) =>
        mails.some(({ subject, text }) => /^Left out/.test(subject) && text.includes(day));
      for (const day of days) {
        const hasPost = titled(`thread ${day}`).length > 0;
        kernel.count(hasPost ? 'occurrences with a post' : 'occurrences left out');
        expect(hasPost || isReported(day), 'an occurrence got neither a post nor a notice');
      }
      const passedOver = articles.filter(({ title }) => titled(title).length === 0).length;
      const reported = mails.flatMap(({ text }) => [...text.matchAll(/(\d+) articles? w\w+ passed over/g)]);
      kernel.count('articles', articles.length);
      expect(
        passedOver <= reported.reduce((sum, [, count]) => sum + Number(count), 0),
        'an article got neither a post nor a notice',
      );
    },
  };
}
