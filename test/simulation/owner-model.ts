import { parseInput } from '../../functions/http/input.ts';
import { Problem } from '../../functions/platform/problem.ts';
import { idForKey } from '../../functions/posts/idempotency.ts';
import { postRoutes } from '../../functions/publishing/routes.ts';
import { answerRoutes } from '../../functions/reminders/answers/routes.ts';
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

/** A call of a real route about the entry's post, which waits for its services. */
export function ownerRequest(user, entry, method, path, body = {}) {
  const { spec, handle } = postRoutes.find(
    (route) => route.spec.method === method && route.spec.path === `/api/scheduledPosts${path}`,
  );
  const http = { req: { header: () => entry.name }, header() {} };
  const input = {
    user,
    http,
    params: { id: entry.id },
    query: {},
    body: spec.body && parseInput(spec.body, body),
  };
  return (services) => handle({ ...input, services });
}

/** An owner who acts at any moment, through the real routes, and who tells the truth about what is public. */
export function createOwnerModel({ kernel, user, servicesFor, network, storedPost, rung }) {
  const { random } = kernel;

  /** `settle` gets true if acknowledged, false if refused, and undefined if the answer never came. */
  function call(entry, method, path, body = {}, settle = () => {}) {
    const send = ownerRequest(user, entry, method, path, body);
    const finish = (outcome) => {
      kernel.note(`owner ${method} ${path} ${entry.name} ${JSON.stringify(body).slice(0, 60)} -> ${outcome}`);
      entry.isBusy = false;
      settle(outcome);
    };
    entry.isBusy = true;
    const request = async (process) => {
      const refusal = await send(servicesFor(process)).then(
        () => undefined,
        (error) => (error instanceof Problem ? error : Promise.reject(error)),
      );
      finish(!refusal);
    };
    kernel.spawn(`api(${entry.name})`, request, { mayStall: false, onCrash: () => finish(undefined) });
  }

  /** Presses “I posted it” on one of the entry's notifications: the latest, or any. */
  function tap(entry, pick) {
    const button = pick(
      rung
        .filter(({ message }) => message.startsWith(entry.name))
        .flatMap(({ actions }) => actions)
        .filter(({ label }) => label === 'I posted it'),
    );
    if (!button) return false;
    kernel.count('taps');
    kernel.note(`owner taps ${entry.name}`);
    const params = { token: button.url.split('/').pop() };
    entry.isBusy = true;
    const finish = () => Object.assign(entry, { isBusy: false });
    const request = (process) =>
      answerRoutes[0].handle({ services: servicesFor(process), params }).then(finish);
    kernel.spawn(`tap(${entry.name})`, request, { mayStall: false, onCrash: finish });
    entry.tapped = [...(entry.tapped ?? []), button];
    return true;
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

  function putOff(entry) {
    const at = wholeSecond(kernel.now + random.between(5000, 20 * MINUTE));
    kernel.count('reschedules');
    moveTo(entry, at, 'POST', '/{id}/reschedule', { date: iso(at) });
  }

  /** Takes back even a true answer, as someone does who only means to correct its link. */
  function undo(entry, post) {
    if (!post.undo) return;
    kernel.count('undos');
    const { dueAt, step, state } = post.undo.before;
    entry.undoneTo = state;
    if (post.undo.answer === 'reschedule' && step?.kind === 'submit')
      moveTo(entry, dueAt, 'POST', '/{id}/undo', {});
    else call(entry, 'POST', '/{id}/undo');
  }

  function postEarly(entry, post) {
    const isFarOff =
      post.state === 'scheduled' && post.dueAt > kernel.now + 2 * MINUTE && post.attempts.length === 0;
    if (!isFarOff || entry.byHand) return;
    const { title, subreddit, url } = post;
    // Told first, since a post that Reprise has not heard of is the owner's own risk. A lost answer may have counted.
    call(entry, 'POST', '/{id}/posted', { early: true }, () => {
      if (storedPost(entry)?.attempts.at(-1)?.outcome !== 'live') return;
      entry.byHand = network.addPost({
        author: entry.account,
        title,
        subreddit,
        url,
        entry: entry.name,
        isByHand: true,
      });
      // A slip is most often taken back on the spot.
      if (random.chance(0.5)) kernel.at(kernel.now + 5000, () => whenFree(undo)(entry));
    });
  }

  function cancel(entry) {
    entry.mayBeCancelled = true;
    call(entry, 'DELETE', '/{id}', {}, (outcome) => {
      entry.isDeleted ||= outcome;
    });
  }

  function answer(entry, post) {
    const attempt = post.attempts.at(-1);
    const latest = network.posts.findLast((real) => real.entry === entry.name);
    const isUnreported = latest && latest === entry.byHand && !latest.wasJudgedAMiss;
    const made = latest?.createdAt >= attempt?.startedAt || isUnreported ? latest : undefined;
    const report = (action, body) =>
      call(entry, 'POST', `/{id}/${action}`, { attemptNumber: attempt?.number, ...body });
    const link = (real) => (random.chance(0.5) ? { url: network.linkTo(real) } : {});

    if (post.awaiting === 'post') {
      const isStanding = latest && !latest.deletedBy && !latest.wasJudgedAMiss;
      kernel.expect(!isStanding || made?.isByHand, 'a reminder went out for a post that is up');
      if (!made && random.chance(0.25)) return report(random.pick(['skip', 'snooze', 'keep']));
      if (!made && random.chance(0.1)) return moveTo(entry, kernel.now, 'POST', '/{id}/send', {});
      if (!made && random.chance(0.1)) return putOff(entry);
      const { title, subreddit, url } = attempt;
      const real =
        made ??
        network.addPost({ author: entry.account, title, subreddit, url, entry: entry.name, isByHand: true });
      entry.byHand = real;
      // A move of several posts at once may take in one that its owner has posted and not yet reported.
      if (random.chance(0.1)) return putOff(entry);
      if (random.chance(0.5) && tap(entry, (buttons) => buttons.at(-1))) return;
      report('posted', { ...link(real), ...(random.chance(0.3) && { postedAt: iso(real.createdAt) }) });
    } else if (post.awaiting === 'score' || post.attention === 'notChecked') {
      if (latest.removedBy || latest.deletedBy) report('removed');
      else report('score', { score: latest.score });
    } else if (made && post.attention === 'unclear') {
      report('posted', link(made));
    } else if (isUnreported) {
      report('posted', link(latest));
    } else if (post.attention || post.state === 'failed') {
      moveTo(entry, kernel.now, 'POST', '/{id}/send', { attemptNumber: attempt?.number });
    }
  }

  const whims = [
    retitle,
    retitle,
    reschedule,
    reschedule,
    cancel,
    postEarly,
    (entry) => tap(entry, () => entry.tapped && random.pick(entry.tapped)),
    (entry) => call(entry, 'POST', '/{id}/keep'),
    // To switch the delivery of a post is the owner's word that they have not posted it.
    (entry) => entry.byHand || call(entry, 'PUT', '/{id}', { delivery: random.pick(['auto', 'reminder']) }),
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
    undo: whenFree(undo),
    postEarly: whenFree(postEarly),
    meddle: whenFree((entry, post) => random.pick(whims)(entry, post)),
  };
}
