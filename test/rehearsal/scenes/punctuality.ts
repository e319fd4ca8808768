import assert from 'node:assert/strict';
import { MINUTE, SECOND } from '../../../functions/platform/clock.ts';
import { watchAlarms } from '../cloud/alarms.ts';
import { bodyOf, inMinutes, scheduleMany, theOneOnReddit, wasWaitedFor } from '../people.ts';

const spaced = (first, count, gap) => Array.from({ length: count }, (_, index) => first + index * gap);

/** Each goes out once, not early, and from a waiter. How late is the benchmark's to say. */
async function allAreWaitedFor({ cloud, writer }, label, times) {
  const titles = await scheduleMany(cloud, writer, label, times);
  cloud.counts.mostWaiting = 0;
  await cloud.passUntil(times.at(-1) + 3 * MINUTE);
  for (const [index, title] of titles.entries())
    assert.ok(
      wasWaitedFor(cloud, times[index], theOneOnReddit(cloud, title)),
      `${title} was not waited for.`,
    );
  assert.ok(cloud.counts.mostWaiting <= 2, `${cloud.counts.mostWaiting} executions waited at once.`);
  // Their follow-up looks would slow every later scene.
  for (const { id } of await bodyOf(writer.get(`/api/scheduledPosts?size=100&search=${label}`)))
    await bodyOf(writer.delete(`/api/scheduledPosts/${id}`));
}

/** Waits until a sweep has just run. Answers with a time half a minute after the second one from now. */
async function afterNextSweep(cloud) {
  const sweep = Math.ceil(cloud.clock.now() / (5 * MINUTE)) * 5 * MINUTE + 2.5 * MINUTE;
  await cloud.passUntil(sweep);
  return sweep + 10.5 * MINUTE;
}

export const punctuality = {
  'A post every ten seconds, for four minutes, holds two executions at most': (stage) =>
    allAreWaitedFor(stage, 'Steady', spaced(inMinutes(stage.cloud, 4), 24, 10 * SECOND)),

  async 'Thirty in one second are waited for, though Lambda holds most of their calls back'(stage) {
    const { cloud } = stage;
    const { delay } = cloud.scheduler.habits;
    const alarms = watchAlarms(cloud);
    cloud.scheduler.habits.delay = () => 59 * SECOND;
    cloud.lambda.account.concurrency = 4;
    await allAreWaitedFor(stage, 'Burst', spaced(inMinutes(cloud, 4), 30, 0));
    cloud.lambda.account.concurrency = 10;
    cloud.scheduler.habits.delay = delay;
    assert.deepEqual(alarms(), ['throttles']);
  },

  async 'None is early if Scheduler ignores the seconds of a time, which is undocumented'(stage) {
    stage.cloud.scheduler.habits.ignoresSeconds = true;
    await allAreWaitedFor(stage, 'Rounded', spaced(inMinutes(stage.cloud, 4) + 25 * SECOND, 5, 8 * SECOND));
    stage.cloud.scheduler.habits.ignoresSeconds = false;
  },

  async 'When the waiter dies, each post goes out with its own schedule'({ cloud, writer }) {
    const at = inMinutes(cloud, 4);
    const titles = await scheduleMany(cloud, writer, 'Orphan', spaced(at, 3, 0));
    cloud.rules.areOn = false;
    await cloud.passUntil(at - 8 * SECOND);
    await cloud.expectingFault(/step failed: The process ended/, async () => {
      await Promise.all(cloud.lambda.waiting().map((instance) => instance.stop()));
      await cloud.passUntil(at + 65 * SECOND);
    });
    cloud.rules.areOn = true;
    for (const title of titles) assert.ok(theOneOnReddit(cloud, title).createdAt >= at);
  },

  async 'A schedule that could not be created is made good, by the step function or by the sweep'({
    cloud,
    writer,
  }) {
    const later = await afterNextSweep(cloud);
    const soon = inMinutes(cloud, 3);
    const alarms = watchAlarms(cloud);
    await cloud.expectingFault(/Could not move a wake-up|step failed: InternalServer/, async () => {
      cloud.scheduler.habits.refusal = [500, 'InternalServerException'];
      await writer.schedule('Before the next sweep', soon);
      await writer.schedule('After the next sweep', later);
      await cloud.pass(10 * SECOND);
      cloud.scheduler.habits.refusal = undefined;
    });
    await cloud.passUntil(later + 2 * MINUTE);
    assert.ok(wasWaitedFor(cloud, soon, theOneOnReddit(cloud, 'Before the next sweep')));
    assert.ok(wasWaitedFor(cloud, later, theOneOnReddit(cloud, 'After the next sweep')));
    assert.deepEqual(alarms(), []);
  },

  async 'A failure of Scheduler that lasts raises an alarm before a post is late'({ cloud, writer }) {
    const at = await afterNextSweep(cloud);
    await cloud.expectingFault(/wake-up|Could not arm/, async () => {
      let alarms = watchAlarms(cloud);
      cloud.scheduler.habits.refusal = [403, 'AccessDeniedException'];
      await writer.schedule('No grant', at);
      assert.deepEqual(alarms(), ['errors']);

      alarms = watchAlarms(cloud);
      cloud.scheduler.habits.refusal = [500, 'InternalServerException'];
      await cloud.passUntil(at - 3 * MINUTE);
      assert.deepEqual(alarms(), ['errors']);
      cloud.scheduler.habits.refusal = undefined;
    });
    await cloud.passUntil(at + 3 * MINUTE);
    assert.ok(wasWaitedFor(cloud, at, theOneOnReddit(cloud, 'No grant')));
  },
};
