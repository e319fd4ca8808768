import { parseInput } from '../../functions/http/input.ts';
import { Problem } from '../../functions/platform/problem.ts';
import { idForKey } from '../../functions/posts/idempotency.ts';
import { postRoutes } from '../../functions/publishing/routes.ts';
import { GOAL, INTERVAL_MINUTES } from './judge.ts';

const MINUTE = 60_000;
const iso = (at) => new Date(at).toISOString();
const wholeSecond = (at) => Math.ceil(at / 1000) * 1000;

export function planEntries({ random, now }, user, imageId) {
  const areTwins = random.chance(0.15);
  const dueAt = now + 10 * MINUTE;
  return (areTwins || random.chance(0.25) ? ['first', 'second'] : ['first']).map((name) => {
    const hasGoal = random.chance(0.6);
    const title = areTwins ? 'twins: Q&A  "again" 🎉' : `${name}: Q&A  "v0" 🎉`;
    const entry = { name, id: idForKey(user, name), isTwin: areTwins, titles: [title], notBefore: dueAt };
    entry.mostAttempts = hasGoal ? random.between(1, 3) : 1;
    entry.keepIfHasComments = !areTwins && random.chance(0.3);
    entry.request = {
      title,
      subreddit: 'practice',
      // The body names the entry for the judge. Reprise does not look at it when it searches.
      text: name,
      ...(!areTwins && random.chance(0.1)
        ? { images: [{ id: imageId }] }
        : { url: 'https://example.com/a?b=c' }),
      date: iso(dueAt),
      delivery: areTwins || random.chance(0.8) ? 'auto' : 'reminder',
      firstComment: random.chance(0.3) ? 'More in the thread' : null,
      resubmitOptionsActivated: hasGoal,
      noOfAttempts: entry.mostAttempts,
      checkAfterInterval: INTERVAL_MINUTES,
      submitAfterInterval: INTERVAL_MINUTES,
      minScoreRequired: GOAL,
      keepIfHasComments: entry.keepIfHasComments,
      deleteAfterLastAttempt: random.chance(0.3),
    };
    return entry;
  });
}

/** An owner who acts at any moment, through the real routes, and who tells the truth about what is on Reddit. */
export function createOwnerModel({ kernel, user, servicesFor, reddit, storedPost, accountName }) {
  const { random } = kernel;

  /** `settle` gets true if acknowledged, false if refused, and undefined if the answer never came. */
  function call(entry, method, path, body = {}, settle = () => {}) {
    const { spec, handle } = postRoutes.find(
      (route) => route.spec.method === method && route.spec.path === `/api/scheduledPosts${path}`,
    );
    const finish = (outcome) => {
      kernel.note(`owner ${method} ${path} ${entry.name} ${JSON.stringify(body).slice(0, 60)} -> ${outcome}`);
      entry.isBusy = false;
      settle(outcome);
    };
    entry.isBusy = true;
    const http = { req: { header: () => entry.name }, header() {} };
    const input = {
      user,
      http,
      params: { id: entry.id },
      query: {},
      body: spec.body && parseInput(spec.body, body),
    };
    const request = async (process) => {
      const refusal = await handle({ ...input, services: servicesFor(process) }).then(
        () => undefined,
        (error) => (error instanceof Problem ? error : Promise.reject(error)),
      );
      finish(!refusal);
    };
    kernel.spawn(`api(${entry.name})`, request, { mayStall: false, onCrash: () => finish(undefined) });
  }

  function create(entry, tries = 3) {
    call(entry, 'POST', '', entry.request, (outcome) => {
      entry.isAcknowledged = outcome;
      if (outcome === undefined && tries > 1) create(entry, tries - 1);
    });
  }

  /** Until the answer comes, both the old time and the new may be right. */
  function moveTo(entry, at, method, path, body) {
    const old = entry.notBefore;
    entry.notBefore = Math.min(old, at);
    entry.wasHurried = true;
    call(entry, method, path, body, (outcome) => {
      if (outcome !== undefined) entry.notBefore = outcome ? at : old;
    });
  }

  function retitle(entry) {
    const title = `${entry.name}: v${kernel.now}`;
    entry.titles.push(title);
    call(entry, 'PUT', '/{id}', { title }, (outcome) => {
      if (outcome) entry.titles = [title];
    });
  }

  function reschedule(entry, post) {
    const at = wholeSecond(kernel.now + random.between(5000, 20 * MINUTE));
    // A new time for an unclear attempt says that it is not on Reddit, which is for `answer` to judge.
    if (post.attempts.at(-1)?.outcome !== 'unclear') moveTo(entry, at, 'PUT', '/{id}', { date: iso(at) });
  }

  function cancel(entry) {
    entry.mayBeCancelled = true;
    call(entry, 'DELETE', '/{id}', {}, (outcome) => {
      entry.isDeleted ||= outcome;
    });
  }

  function answer(entry, post) {
    const attempt = post.attempts.at(-1);
    const latest = reddit.posts.findLast((real) => real.entry === entry.name);
    const made = latest?.createdAt >= attempt?.startedAt ? latest : undefined;
    const report = (action, body) =>
      call(entry, 'POST', `/{id}/${action}`, { attemptNumber: attempt.number, ...body });
    const link = (real) => (random.chance(0.5) ? { url: `https://redd.it/${real.id}` } : {});

    if (post.awaiting === 'post') {
      const isStanding = latest && !latest.deletedBy && !latest.wasJudgedAMiss;
      kernel.expect(!isStanding || made?.isByHand, 'a reminder went out for a post that is on Reddit');
      if (!made && random.chance(0.25)) return report(random.pick(['skip', 'snooze']));
      const { title, subreddit, url } = attempt;
      const real =
        made ??
        reddit.addPost({ author: accountName(), title, subreddit, url, entry: entry.name, isByHand: true });
      report('posted', link(real));
    } else if (post.awaiting === 'score' || post.attention === 'notChecked') {
      if (latest.removedBy || latest.deletedBy) report('removed');
      else report('score', { score: latest.score });
    } else if (made && post.attention === 'unclear') {
      report('posted', link(made));
    } else if (post.attention || post.state === 'failed') {
      moveTo(entry, kernel.now, 'POST', '/{id}/send', { attemptNumber: attempt.number });
    }
  }

  const whims = [
    retitle,
    retitle,
    reschedule,
    reschedule,
    cancel,
    (entry) => call(entry, 'PUT', '/{id}', { delivery: random.pick(['auto', 'reminder']) }),
    (entry) => call(entry, 'PUT', '/{id}', { resubmitOptionsActivated: false }),
  ];

  const whenFree = (act) => (entry) => {
    const post = storedPost(entry);
    const isReachable = kernel.now >= kernel.wakesAt;
    if (post && isReachable && !entry.isBusy && !entry.isTwin && !kernel.isCalm) act(entry, post);
  };
  return {
    create,
    answer: whenFree(answer),
    meddle: whenFree((entry, post) => random.pick(whims)(entry, post)),
  };
}
