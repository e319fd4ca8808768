import { accountSteps } from '../accounts/steps.ts';
import { feedNoticeSteps } from '../feeds/notices.ts';
import { NETWORKS } from '../networks.ts';
import { accountNoticeSteps } from '../notifications/account-notices.ts';
import { MINUTE } from '../platform/clock.ts';
import { forEachConcurrently } from '../platform/concurrency.ts';
import { collect } from '../platform/table/table.ts';
import { pendingWakeUps, type WakeUp } from '../platform/wake-ups.ts';
import { linkNoticeSteps } from '../publishing/steps/link.ts';
import { postSteps } from '../publishing/steps/wake-post.ts';
import { missingScoreSteps } from '../reminders/missing-scores.ts';
import { repeatSteps } from '../repeats/steps.ts';
import type { Services } from '../services.ts';
import type { StepOptions, Steps } from '../steps.ts';
import { refusalSteps } from '../subreddits/refusal-notice.ts';
import { uploadSteps } from '../uploads/steps.ts';

const STEPS: Steps = {
  ...postSteps,
  ...accountNoticeSteps,
  ...feedNoticeSteps,
  ...linkNoticeSteps,
  ...refusalSteps,
  ...accountSteps,
  ...uploadSteps,
  ...repeatSteps,
  ...missingScoreSteps,
};

const SWEEP_WIDTH = 8;
/** Scheduler may take a minute, and Lambda retries for three more. */
const OVERDUE_AFTER = 15 * MINUTE;

async function stepOfNetwork(kind: string) {
  const all = await Promise.all(Object.values(NETWORKS).map((network) => network.steps()));
  return all.find((steps) => kind in steps)?.[kind];
}

export async function runWakeUp(
  services: Services,
  wakeUp: WakeUp,
  options: StepOptions = {},
): Promise<void> {
  const step = STEPS[wakeUp.kind] ?? (await stepOfNetwork(wakeUp.kind));
  if (!step) throw new Error(`There is no step of the kind "${wakeUp.kind}".`);
  await step({ ...services, log: services.log.with({ [`${wakeUp.kind}Id`]: wakeUp.id }) }, wakeUp, options);
}

/** Runs every step that is due, oldest first, and starts none after `deadline`. */
export async function sweep(services: Services, deadline = Number.POSITIVE_INFINITY) {
  const { clock, log, table } = services;
  const now = clock.now();
  const due = (await collect(pendingWakeUps(table, now))).sort((a, b) => a.at - b.at);
  let failed = 0;
  await forEachConcurrently(due, SWEEP_WIDTH, async (wakeUp) => {
    if (clock.now() >= deadline) return;
    await runWakeUp(services, wakeUp).catch((error) => {
      failed++;
      log.error('A step failed in the sweep', error, { kind: wakeUp.kind, id: wakeUp.id });
    });
  });
  return { due: due.length, failed, overdue: due.filter(({ at }) => at < now - OVERDUE_AFTER).length };
}
