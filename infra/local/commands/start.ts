import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { firstAdminLink } from '../../../functions/accounts/operator.ts';
import { SECOND, systemClock } from '../../../functions/platform/clock.ts';
import type { Services } from '../../../functions/services.ts';
import { dailyBackups } from '../backup/daily.ts';
import { finishRestore } from '../backup/first-start.ts';
import { checkSmtp } from '../check-smtp.ts';
import { logToConsole } from '../console-log.ts';
import { openDataFolder } from '../data-folder/open.ts';
import { createJobs } from '../jobs.ts';
import { startServer } from '../server.ts';
import type { Configuration } from '../settings.ts';
import { untilStopped } from './until-stopped.ts';

/** Time to refresh a token and upload images before a post's second. */
const HEAD_START = 10 * SECOND;

async function greeting(services: Services, configuration: Configuration): Promise<string[]> {
  const { DATA_DIR, SMTP_URL, DAILY_BACKUPS, TRUST_PROXY, PUBLIC_URL } = configuration;
  const { publicUrl, reddit, signup } = services.settings;
  const invitation = await firstAdminLink(services);
  return [
    `Reprise is ready at ${publicUrl}`,
    reddit.credentials
      ? `  Posts    go out by themselves, or as reminders. The Reddit app must redirect to ${publicUrl}/api/reddit/callback`
      : '  Posts    go out as reminders. With REDDIT_CLIENT_ID and REDDIT_CLIENT_SECRET they can go out by themselves.',
    ...(reddit.credentials
      ? [
          '  Reddit   cuts off apps that are not registered. Register your client id before 12 January 2027 at https://developers.reddit.com/app-registration',
        ]
      : []),
    `  Phone    is reached through ntfy or Telegram. Set it up at ${publicUrl}/settings/notifications`,
    SMTP_URL
      ? `  Mail     is sent through ${new URL(SMTP_URL).host}.`
      : `  Mail     is not sent, but written to ${join(DATA_DIR, 'mail')}. Set SMTP_URL to send it.`,
    /^https:|^http:\/\/(localhost|127\.0\.0\.1)(:|$)/.test(publicUrl)
      ? '  Push     reaches the browsers that switch it on in Settings.'
      : '  Push     is off: browsers allow it only when PUBLIC_URL is https or localhost.',
    `  Sign-up  is ${signup === 'open' ? 'open' : 'by invitation'}.`,
    `  Data     is in ${DATA_DIR}. While this process is off, only reminders left with ntfy go out.`,
    DAILY_BACKUPS > 0
      ? `  Backups  are made daily, and the last ${DAILY_BACKUPS} kept in its folder "backups".`
      : '  Backups  are not made: DAILY_BACKUPS is 0.',
    ...(TRUST_PROXY && !PUBLIC_URL
      ? ['TRUST_PROXY is set, but PUBLIC_URL is not. Set it to the address that people open.']
      : []),
    ...(invitation ? [`Open this one-time invitation to create the admin account: ${invitation}`] : []),
  ];
}

export async function start(configuration: Configuration, webFolder: string): Promise<void> {
  // Left alone, V8 lets garbage grow to four times what is in use, which a small server has no room for.
  setFlagsFromString('--heap-growing-percent=30');
  const clock = systemClock;
  const log = logToConsole(clock, configuration.LOG_LEVEL);
  const data = await openDataFolder(configuration.DATA_DIR, 'live');
  try {
    const backups = dailyBackups({ clock, log }, data.path, configuration.DAILY_BACKUPS);
    const server = await startServer({
      configuration,
      data,
      clock,
      log,
      webFolder,
      hasBackupFailed: backups.hasFailed,
    });
    await finishRestore(server.services, data.path);
    const jobs = createJobs(server.services, data, [backups.job]);
    const stopped = untilStopped(() => Promise.all([server.close(), jobs.stop()]));
    server.timers.start(HEAD_START);
    server.channels.start();
    jobs.start();
    server.open();
    console.log((await greeting(server.services, configuration)).join('\n'));
    if (configuration.SMTP_URL) void checkSmtp(configuration.SMTP_URL, log);
    await stopped;
  } finally {
    await data.close();
  }
}
