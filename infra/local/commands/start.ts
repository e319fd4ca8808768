import { join } from 'node:path';
import { firstAdminLink } from '../../../functions/accounts/operator.ts';
import { SECOND, systemClock } from '../../../functions/platform/clock.ts';
import { createLog } from '../../../functions/platform/log.ts';
import type { Services } from '../../../functions/services.ts';
import { finishRestore } from '../backup/first-start.ts';
import { openDataFolder } from '../data-folder/open.ts';
import { createJobs } from '../jobs.ts';
import { startServer } from '../server.ts';
import type { Configuration } from '../settings.ts';
import { untilStopped } from './until-stopped.ts';

/** Time to refresh a token and upload images before a post's second. */
const HEAD_START = 10 * SECOND;

async function greeting(services: Services, { DATA_DIR, SMTP_URL }: Configuration): Promise<string[]> {
  const { publicUrl, reddit, signup } = services.settings;
  const invitation = await firstAdminLink(services);
  return [
    `Reprise is ready at ${publicUrl}`,
    reddit.credentials
      ? `  Posts    go out by themselves, or as reminders. The Reddit app must redirect to ${publicUrl}/api/reddit/callback`
      : '  Posts    go out as reminders. With REDDIT_CLIENT_ID and REDDIT_CLIENT_SECRET they can go out by themselves.',
    SMTP_URL
      ? `  Mail     is sent through ${new URL(SMTP_URL).host}.`
      : `  Mail     is not sent, but written to ${join(DATA_DIR, 'mail')}. Set SMTP_URL to send it.`,
    /^https:|^http:\/\/(localhost|127\.0\.0\.1)(:|$)/.test(publicUrl)
      ? '  Push     reaches the browsers that switch it on in Settings.'
      : '  Push     is off: browsers allow it only when PUBLIC_URL is https or localhost.',
    `  Sign-up  is ${signup === 'open' ? 'open' : 'by invitation'}.`,
    `  Data     is in ${DATA_DIR}. Posts go out only while this process runs.`,
    ...(invitation ? [`Open this one-time invitation to create the admin account: ${invitation}`] : []),
  ];
}

export async function start(configuration: Configuration, webFolder: string): Promise<void> {
  const clock = systemClock;
  const log = createLog(clock, console.log);
  const data = await openDataFolder(configuration.DATA_DIR, 'live');
  try {
    const server = await startServer({ configuration, data, clock, log, webFolder });
    await finishRestore(server.services, data.path);
    const jobs = createJobs(server.services, data);
    const stopped = untilStopped(() => Promise.all([server.close(), jobs.stop()]));
    server.timers.start(HEAD_START);
    jobs.start();
    server.open();
    console.log((await greeting(server.services, configuration)).join('\n'));
    await stopped;
  } finally {
    await data.close();
  }
}
