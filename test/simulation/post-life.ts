import { images } from '../../functions/images/image.ts';
import { countPosts } from '../../functions/posts/ledger.ts';
import { resumeHeldPosts } from '../../functions/publishing/resume.ts';
import { users } from '../../functions/users/user.ts';
import { createChannelModel } from './channel-model.ts';
import { createJudge } from './judge.ts';
import { createNetworkModel } from './network-model.ts';
import { createOwnerModel, planEntries } from './owner-model.ts';
import { createStage, START, sampleUser, USER_ID } from './stage.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const ACCOUNTS = ['sample_one', 'sample_two'];
const IMAGE_ID = `${USER_ID}-${USER_ID}`;

/** One or two posts with an owner who meddles: some hours of faults, then calm until all is at rest. */
export async function playPostLife(kernel) {
  const { random } = kernel;
  const user = sampleUser({ resendIfNotFound: random.chance(0.3) });
  const entries = planEntries(kernel, user, IMAGE_ID);
  const judge = createJudge(kernel, entries, () => network.posts);
  const resends = user.preferences.resendIfNotFound;
  const network = createNetworkModel(kernel, judge, { hidesSomePosts: true, resends });
  const channels = createChannelModel(kernel);
  const hasChannels = random.chance(0.3);
  const stage = createStage(kernel, { user, network, fetcherFor: channels.fetcherFor });
  const { table, mails, servicesFor } = stage;
  const storedPost = ({ id }) => table.rows.get(`USER#${USER_ID}|POST#${id}`)?.data;

  function reconnect(name) {
    const work = (process) =>
      stage.connect(name).then(
        () => resumeHeldPosts(servicesFor(process), user),
        (error) => error.status === 429 || Promise.reject(error),
      );
    kernel.spawn('reconnect', work, { mayStall: false });
  }
  await users.save(table.calm, user);
  await images.save(table.calm, {
    ownerId: USER_ID,
    id: IMAGE_ID,
    state: 'ready',
    name: 'a.png',
    type: 'image/png',
    chosenAt: START,
  });
  for (const entry of entries) {
    entry.account = entry.isTwin ? 'sample_one' : random.pick(ACCOUNTS);
    Object.assign(entry.request, {
      subreddit: network.place,
      connectionId: await stage.connect(entry.account),
    });
  }
  if (hasChannels) await channels.add({ table: table.calm, keys: stage.keys });

  const owner = createOwnerModel({
    kernel,
    user,
    servicesFor,
    network,
    storedPost,
    rung: channels.rung,
  });
  const stormLength = random.between(20 * MINUTE, 4 * HOUR);
  const sleep = random.chance(0.15) ? random.between(10 * MINUTE, random.pick([5, 48]) * HOUR) : 0;
  const stormEnd = START + stormLength + sleep;
  const sometime = (probability, action) =>
    random.chance(probability) &&
    kernel.at(START + random.between(0, stormLength), () => kernel.whenAwake(action));
  const somePost = (change) => () => network.posts.length > 0 && change(random.pick(network.posts));
  for (const name of ACCOUNTS) sometime(0.2, () => reconnect(name));
  sometime(0.1, network.revokeGrants);
  sometime(0.3, network.agreeOnTheTime);
  sometime(
    0.3,
    somePost((post) => Object.assign(post, { score: 9 })),
  );
  sometime(
    0.2,
    somePost((post) => Object.assign(post, { removedBy: 'moderator' })),
  );
  sometime(0.1, () => stage.goDown(random.between(MINUTE, 5 * HOUR)));
  sometime(Number(sleep > 0), () => kernel.fallAsleep(sleep));
  kernel.at(stormEnd, () => Object.assign(kernel, { isCalm: true }));

  table.watch((key, before, row) => {
    const entry = entries.find(({ id }) => key.sk === `POST#${id}`);
    if (!entry || !row || before?.data.revision === row.data.revision) return;
    const { state, step, attempts, awaiting } = row.data;
    kernel.note(`${entry.name} is ${state}, next ${step?.kind}: ${attempts.map(({ outcome }) => outcome)}`);
    const latest =
      network.posts.find(({ id }) => id === attempts.at(-1)?.redditId) ??
      network.posts.findLast((post) => post.entry === entry.name);
    // Told to delete it by hand, the owner does.
    if (attempts.at(-1)?.outcome === 'missed' && latest) latest.wasJudgedAMiss = true;
    if (awaiting || state === 'needsAttention' || state === 'failed') {
      if (random.chance(0.8))
        kernel.at(kernel.now + random.between(1000, 20 * MINUTE), () => owner.answer(entry));
    }
    if (row.data.undo && random.chance(0.25))
      kernel.at(kernel.now + random.between(100, 10 * MINUTE), () => owner.undo(entry));
    // Most often just when a step is at work, where the races are.
    const near =
      (step?.at ?? kernel.now) + random.pick([random.between(-200, 300), random.between(-MINUTE, MINUTE)]);
    if (random.chance(0.15))
      kernel.at(Math.max(random.pick([near, near, kernel.now + 20]), kernel.now), () => owner.meddle(entry));
  });

  for (const entry of entries) kernel.at(START, () => owner.create(entry));
  kernel.at(START + MINUTE, () => random.chance(0.03) && owner.postEarly(entries[0]));
  await kernel.runUntil(stormEnd + 120 * HOUR);
  if (kernel.violations.length === 0) {
    const count = await countPosts({ table: table.calm, clock: { now: () => kernel.now } }, USER_ID);
    judge.atRest({ storedPost, mails, count, rung: hasChannels && channels.rung });
  }
}
