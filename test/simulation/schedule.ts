import { runWakeUp, sweep } from '../../functions/app/steps.ts';
import { images } from '../../functions/images/image.ts';
import { createKeys } from '../../functions/platform/keys.ts';
import { countPosts } from '../../functions/posts/ledger.ts';
import { resumeHeldPosts } from '../../functions/publishing/resume.ts';
import { connections, sealTokens } from '../../functions/reddit/connection.ts';
import { users } from '../../functions/users/user.ts';
import { createJudge } from './judge.ts';
import { createKernel, injected } from './kernel.ts';
import { createOwnerModel, planEntries } from './owner-model.ts';
import { createRedditModel } from './reddit-model.ts';
import { createTableModel } from './table-model.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const START = Date.parse('2027-01-11T12:00:00Z');
const USER_ID = '0123456789abcdef';
const IMAGE_ID = `${USER_ID}-${USER_ID}`;
const keys = createKeys('a root secret for the simulation');
const site = 'https://reddit.test';
const settings = {
  publicUrl: 'https://reprise.test',
  dailyPostLimit: 25,
  reddit: {
    credentials: { clientId: 'id', clientSecret: 'secret' },
    userAgent: 'simulation',
    authUrl: site,
    apiUrl: site,
    siteUrl: site,
  },
};

/** Scheduler delivers up to a minute late. With faults, also not at all, twice at once, early, or hours late. */
function schedulerModel(kernel, deliver) {
  const { random } = kernel;
  const deliverAt = (time, wakeUp, options) =>
    kernel.at(Math.max(time, kernel.now), () => deliver(wakeUp, options));
  return (process) => ({
    async arm(wakeUp) {
      await process.pause();
      const fault =
        kernel.strikes('scheduler') && random.pick(['refused', 'lost', 'twice', 'twice', 'early', 'late']);
      if (fault === 'refused') throw injected('scheduler: refused');
      const time =
        wakeUp.at +
        (fault === 'late' ? random.between(MINUTE, 5 * HOUR) : random.pick([0, random.between(0, 59_000)]));
      if (fault !== 'lost') deliverAt(time, wakeUp);
      if (fault === 'twice') deliverAt(time + random.between(0, 100), wakeUp);
      if (fault === 'early') deliverAt(wakeUp.at - random.between(1, 5 * MINUTE), wakeUp);
      if (wakeUp.isPunctual && random.chance(0.3)) deliverAt(wakeUp.at - 20_000, wakeUp, { waits: true });
      await process.pause();
    },
    // A cancelled schedule may fire anyway, so here each one does.
    cancel: () => process.pause(),
  });
}

/** One seeded life of a user's posts: some hours of faults, then calm until all is at rest. */
export async function runSchedule(seed) {
  const kernel = createKernel(seed, START);
  const { random } = kernel;
  const table = createTableModel(kernel);
  const mails = [];
  const user = { id: USER_ID, username: 'sample', email: 'sample@example.com', isEmailConfirmed: true };
  user.preferences = { resendIfNotFound: random.chance(0.3) };
  const entries = planEntries(kernel, user, IMAGE_ID);
  const judge = createJudge(kernel, entries, () => reddit.posts);
  // Who opts in to resending accepts that a post which Reddit never lists may go out again.
  const reddit = createRedditModel(kernel, judge, { hidesSomePosts: !user.preferences.resendIfNotFound });
  const storedPost = ({ id }) => table.rows.get(`USER#${USER_ID}|POST#${id}`)?.data;
  const log = {
    info() {},
    warn() {},
    with: () => log,
    error: (message, error) => kernel.expect(error.isInjected, `${message}: ${error.stack}`),
  };

  let steps = 0;
  let outage = [0, 0];
  const isDown = () => kernel.now >= outage[0] && kernel.now < outage[1];
  const deliver = (wakeUp, options) =>
    isDown() || kernel.spawn(`step${++steps}`, (process) => runWakeUp(servicesFor(process), wakeUp, options));
  const schedulerFor = schedulerModel(kernel, deliver);
  const servicesFor = (process) => ({
    settings,
    keys,
    log,
    clock: { now: () => kernel.now, sleep: (duration) => process.sleep(duration, true) },
    table: table.for(process),
    scheduler: schedulerFor(process),
    sendHttp: reddit.for(process),
    files: { read: async () => new Uint8Array(8) },
    mailer: {
      async send(mail) {
        await process.pause();
        if (kernel.strikes('mail')) throw injected('mail: refused');
        mails.push(mail);
        await process.pause();
      },
    },
  });

  let accountName = 'sample_one';
  const connect = (name) => {
    accountName = name;
    const tokens = sealTokens({ keys }, USER_ID, {
      ...reddit.grant(name),
      ...(random.chance(0.5) && { expiresAt: 0 }),
    });
    return connections.upsert(table.calm, { userId: USER_ID }, () => ({
      userId: USER_ID,
      grantId: `${kernel.now}`,
      accountName,
      tokens,
    }));
  };
  const reconnect = (name) =>
    kernel.spawn(
      'reconnect',
      (process) => connect(name).then(() => resumeHeldPosts(servicesFor(process), user)),
      { mayStall: false },
    );
  await users.save(table.calm, user);
  await images.save(table.calm, {
    ownerId: USER_ID,
    id: IMAGE_ID,
    state: 'ready',
    name: 'a.png',
    type: 'image/png',
    chosenAt: START,
  });
  await connect(accountName);

  const owner = createOwnerModel({
    kernel,
    user,
    servicesFor,
    reddit,
    storedPost,
    accountName: () => accountName,
  });
  const stormEnd = START + random.between(20 * MINUTE, 4 * HOUR);
  const sometime = (probability, action) =>
    random.chance(probability) && kernel.at(random.between(START, stormEnd), action);
  const somePost = (change) => () => reddit.posts.length > 0 && change(random.pick(reddit.posts));
  sometime(0.1, () => reconnect('sample_two'));
  sometime(0.2, () => reconnect('sample_one'));
  sometime(0.1, reddit.revokeGrants);
  sometime(
    0.3,
    somePost((post) => Object.assign(post, { score: 9 })),
  );
  sometime(
    0.2,
    somePost((post) => Object.assign(post, { removedBy: 'moderator' })),
  );
  sometime(0.1, () => {
    outage = [kernel.now, kernel.now + random.between(MINUTE, 5 * HOUR)];
  });
  kernel.at(stormEnd, () => Object.assign(kernel, { isCalm: true }));

  // The rule fires every five minutes. Ticks at which nothing can be due are left out, to save time.
  const ticks = new Set();
  function sweepAfter(time) {
    const tick = (Math.floor(Math.max(time, kernel.now) / (5 * MINUTE)) + 1) * 5 * MINUTE;
    if (ticks.has(tick)) return;
    ticks.add(tick);
    kernel.at(tick, () => {
      if (![...table.rows.values()].some(({ dueAt }) => dueAt <= kernel.now)) return;
      if (!isDown()) kernel.spawn(`sweep${++steps}`, (process) => sweep(servicesFor(process)));
      sweepAfter(kernel.now);
    });
  }

  table.watch((key, before, row) => {
    if (row?.dueAt) sweepAfter(row.dueAt);
    const entry = entries.find(({ id }) => key.sk === `POST#${id}`);
    if (!entry || !row || before?.data.revision === row.data.revision) return;
    const { state, step, attempts, awaiting } = row.data;
    kernel.note(`${entry.name} is ${state}, next ${step?.kind}: ${attempts.map(({ outcome }) => outcome)}`);
    const latest =
      reddit.posts.find(({ id }) => id === attempts.at(-1)?.redditId) ??
      reddit.posts.findLast((post) => post.entry === entry.name);
    // Told to delete it by hand, the owner does.
    if (attempts.at(-1)?.outcome === 'missed' && latest) latest.wasJudgedAMiss = true;
    if (awaiting || state === 'needsAttention' || state === 'failed') {
      if (random.chance(0.8))
        kernel.at(kernel.now + random.between(1000, 20 * MINUTE), () => owner.answer(entry));
    }
    // Most often just when a step is at work, where the races are.
    const near =
      (step?.at ?? kernel.now) + random.pick([random.between(-200, 300), random.between(-MINUTE, MINUTE)]);
    if (random.chance(0.15))
      kernel.at(Math.max(random.pick([near, near, kernel.now + 20]), kernel.now), () => owner.meddle(entry));
  });

  for (const entry of entries) kernel.at(START, () => owner.create(entry));
  await kernel.runUntil(START + 120 * HOUR);
  if (kernel.violations.length === 0) {
    const count = await countPosts({ table: table.calm, clock: { now: () => kernel.now } }, USER_ID);
    judge.atRest({ storedPost, mails, count });
  }
  return { violations: kernel.violations, trace: kernel.trace, tally: kernel.tally };
}
