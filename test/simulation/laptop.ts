import { idForKey } from '../../functions/posts/idempotency.ts';
import { users } from '../../functions/users/user.ts';
import { createLaptopJudge } from './laptop-judge.ts';
import { boot } from './laptop-process.ts';
import { ownerRequest } from './owner-model.ts';
import { createPhoneModel } from './phone-model.ts';
import { createStage, START, sampleUser, USER_ID } from './stage.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const SETTINGS = {
  isLocal: true,
  publicUrl: 'http://localhost:3000',
  reddit: { siteUrl: 'https://reddit.test' },
};
const STORMY_STARTS = 5;

const dateAt = (at) => new Date(Math.ceil(at / SECOND) * SECOND).toISOString();

/** Reminders on a laptop that is on for a few minutes at a time, most often just when one is due. */
export async function playLaptop(kernel) {
  const { random } = kernel;
  const user = sampleUser({});
  const entries = ['first', 'second', 'third'].map((name) => ({ name, id: idForKey(user, name) }));
  const storedPost = ({ id }) => stage.table.rows.get(`USER#${USER_ID}|POST#${id}`)?.data;
  const judge = createLaptopJudge(kernel, entries, storedPost);
  const phone = createPhoneModel(kernel, (message) => {
    const entry = entries.find(({ name }) => message.title.startsWith(name));
    kernel.note(
      `${message.via} rings${message.wasHeld ? ', held' : ''}: ${message.headline}, ${message.title}`,
    );
    judge.ringing(message, entry);
    // A message from before a move is stale, and its buttons do nothing.
    if (entry.isMoved || entry.isAnswered || !random.chance(0.4)) return;
    entry.isAnswered = true;
    kernel.at(kernel.now + random.between(SECOND, random.pick([MINUTE, 2 * HOUR])), () => {
      Object.assign(entry, { tappedAt: kernel.now, tappedVia: message.via });
      kernel.note(`owner taps ${entry.name} in ${message.via}`);
      kernel.count(`taps in ${message.via}`);
      message.tap();
    });
  });
  const stage = createStage(kernel, { user, network: phone, fetcherFor() {}, settings: SETTINGS });
  stage.table.watch((key, before, row) => {
    const { title, state, revision } = (key.sk.startsWith('POST#') && row?.data) || {};
    if (revision !== before?.data?.revision && state) kernel.note(`${title} is ${state}`);
  });
  stage.goDown(Number.POSITIVE_INFINITY);
  await users.save(stage.table.calm, user);
  await phone.add({ table: stage.table.calm, keys: stage.keys });

  const soon = () => dateAt(kernel.now + random.between(5 * SECOND, random.pick([5 * MINUTE, 30 * HOUR])));
  const WHIMS = {
    retitle: ({ name }) => ['PUT', '/{id}', { title: `${name} v${kernel.now}` }],
    move(entry) {
      entry.isMoved = true;
      return ['PUT', '/{id}', { date: soon() }];
    },
    cancel: () => ['DELETE', '/{id}'],
  };
  async function meddle(services, entry) {
    if (entry.isAnswered) return;
    const created = ['POST', '', { title: entry.name, subreddit: 'test', date: soon() }];
    const whim = random.pick(['retitle', 'retitle', 'retitle', 'move', 'cancel']);
    const request = storedPost(entry) ? WHIMS[whim](entry) : !entry.isMade && created;
    entry.isMade = true;
    kernel.note(`owner ${JSON.stringify(request)} ${entry.name}`);
    if (request) await ownerRequest(user, entry, ...request)(services);
  }

  const nextDue = () =>
    Math.min(...entries.map((entry) => storedPost(entry)?.dueAt).filter((at) => at > kernel.now));
  let starts = 0;
  let judgeTimeOff = () => {};
  function startAgain() {
    const at = Math.min(
      kernel.now + random.between(MINUTE, 40 * HOUR),
      random.pick([Infinity, nextDue() - 40 * SECOND]),
    );
    kernel.at(Math.max(at, kernel.now + SECOND), start);
  }

  function start() {
    judgeTimeOff();
    judgeTimeOff = () => {};
    const isLast =
      ++starts > STORMY_STARTS &&
      nextDue() === Infinity &&
      !entries.some((one) => one.isAnswered && !one.tappedAt);
    kernel.isCalm = starts > STORMY_STARTS;
    kernel.note('Reprise starts');
    const body = async (process) => {
      const laptop = boot(kernel, stage, process);
      const until = kernel.now + random.between(20 * SECOND, 3 * MINUTE);
      for (const entry of kernel.isCalm ? [] : entries) {
        const nearItsTime = storedPost(entry)?.dueAt - random.between(-SECOND, 15 * SECOND);
        const at =
          nearItsTime > kernel.now && nearItsTime < until ? nearItsTime : random.between(kernel.now, until);
        if (!entry.isMade || random.chance(0.4)) laptop.later(at, (services) => meddle(services, entry));
      }
      await laptop.stayOn(until);
      if (kernel.isCalm || random.chance(0.6)) {
        kernel.isCalm = true;
        await laptop.finish();
        await laptop.stayOn(kernel.now + MINUTE);
        await laptop.finish();
        const holding = [...stage.table.rows.values()].find(({ pk }) => pk === 'HELD')?.data;
        judgeTimeOff = judge.stopping(holding?.coveredUntil);
      } else kernel.count('kills');
      kernel.note('Reprise ends');
      const isBusy = entries.some((entry) => storedPost(entry)?.chores.length || storedPost(entry)?.step);
      if (
        isLast &&
        !isBusy &&
        entries.every(({ isAnswered, tappedAt }) => !isAnswered || tappedAt < until - 3 * MINUTE)
      )
        judge.atRest();
      else startAgain();
    };
    kernel.spawn('laptop', body, { onCrash: startAgain });
  }

  kernel.count('schedules on a laptop');
  kernel.at(START, start);
  await kernel.runUntil(START + 3000 * HOUR);
  globalThis.simulatedLock = undefined;
  kernel.expect(
    kernel.violations.length > 0 || kernel.tally['laptops at rest'],
    'the laptop never came to rest',
  );
}
