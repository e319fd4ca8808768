import { startPracticeLemmy } from '../../infra/practice-lemmy/server.ts';
import { startSite } from '../feeds/web-site.ts';
import { startPushService } from '../notifications/push-service.ts';
import { startCloud } from './cloud/cloud.ts';
import { refuseTooMuchMemory } from './cloud/lambda.ts';
import { connecting, firstAccounts, leaving } from './scenes/accounts.ts';
import { assistant } from './scenes/assistant.ts';
import { channels } from './scenes/channels.ts';
import { frontDoor } from './scenes/front-door.ts';
import { lateLoads } from './scenes/late-loads.ts';
import { newAccountLimits } from './scenes/new-account-limits.ts';
import { piefed } from './scenes/piefed.ts';
import { posting, reminding } from './scenes/posting.ts';
import { punctuality } from './scenes/punctuality.ts';
import { restoring } from './scenes/restoring.ts';
import { timedRuns } from './scenes/timed-runs.ts';
import { undeliveredMail } from './scenes/undelivered-mail.ts';

/** In order: each builds on those before it. */
const SCENES = {
  ...frontDoor,
  ...firstAccounts,
  ...reminding,
  ...connecting,
  ...posting,
  ...piefed,
  ...punctuality,
  ...newAccountLimits,
  ...undeliveredMail,
  ...lateLoads,
  ...assistant,
  ...channels,
  ...timedRuns,
  ...restoring,
  ...leaving,
};

/** They make the people that the others need. */
const ALWAYS = { ...firstAccounts, ...connecting };

/** Plays the scenes that match `only` on a fresh deploy of `template`, up to the first that fails. */
export async function play(template, { nodePath, only = /./, ...props }, onPassed = (_title) => {}) {
  refuseTooMuchMemory(template);
  const [site, pushService] = await Promise.all([startSite(), startPushService()]);
  const practice = await startPracticeLemmy({ software: 'piefed', clock: { now: () => cloud.clock.now() } });
  const cloud = await startCloud(template, {
    nodePath,
    telegramUrl: site.url(''),
    allowHosts: [site.host, pushService.host, practice.host],
  });
  const stage = { ...props, cloud, site, pushService, practice };
  try {
    for (const [title, scene] of Object.entries(SCENES)) {
      if (!only.test(title) && !ALWAYS[title]) continue;
      try {
        // A fault in the cloud says more than the assertion that it upsets.
        await scene(stage).finally(cloud.check);
      } catch (error) {
        return { cloud, failure: { title, error } };
      }
      onPassed(title);
    }
    return { cloud };
  } finally {
    await Promise.all([cloud.close(), site.close(), pushService.close(), practice.close()]);
  }
}
