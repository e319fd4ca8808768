import { join } from 'node:path';
import { createLog } from '../../../functions/platform/log.ts';
import type { Services } from '../../../functions/services.ts';
import { users } from '../../../functions/users/user.ts';
import { type PracticeReddit, startPracticeReddit } from '../../practice-reddit/server.ts';
import { createJobs } from '../jobs.ts';
import { type Server, startServer } from '../server.ts';
import type { Configuration } from '../settings.ts';
import { createDemoClock, type DemoClock } from './clock.ts';
import { demoFetcher } from './fetcher.ts';
import { mailboxMailer } from './mailbox.ts';
import { addPhoneChannel } from './phone-channel.ts';
import { startPracticeServers } from './practice-servers.ts';
import { demoRoutes } from './routes.ts';
import { addSampleFeeds, startSampleSite } from './sample-site.ts';
import { addSampleAccount, DEMO_USER_ID } from './samples/account.ts';
import { addHistory } from './samples/history.ts';
import { addRecentPosts, RECENT_PAST } from './samples/recent.ts';
import { demoState, lemmyFolder, openDemoData, redditFolder } from './state.ts';
import { createTimeTravel } from './time-travel.ts';

const CREDENTIALS = { clientId: 'practice', clientSecret: 'practice' };

interface DemoOptions {
  configuration: Configuration;
  webFolder: string;
  isReset: boolean;
  writeLog(line: string): void;
}

const portOf = ({ url }: { url: string }) => Number(new URL(url).port);

function forDemo(usual: Services, redditUrl: string, allowHosts: string[]): Services {
  const addresses = { authUrl: redditUrl, apiUrl: redditUrl, siteUrl: redditUrl };
  const reddit = { ...usual.settings.reddit, ...addresses, credentials: CREDENTIALS };
  return {
    ...usual,
    settings: { ...usual.settings, isDemo: true, sendsMail: true, signup: 'open', reddit },
    mailer: mailboxMailer(usual.table, usual.clock),
    fetcher: demoFetcher(allowHosts),
  };
}

async function addSamples(
  { services, timers }: Server,
  clock: DemoClock,
  reddit: PracticeReddit,
  siteUrl: string,
) {
  const now = clock.now();
  clock.set(now - RECENT_PAST);
  const { user, timezone, call } = await addSampleAccount(services, reddit);
  await addPhoneChannel(services, user.id, siteUrl);
  await addHistory({ services, user, world: reddit.world }, siteUrl);
  const travelTo = (instant: number) => timers.travel(instant, clock.set);
  await addRecentPosts({ call, reddit, siteUrl, timezone, travelTo }, now);
}

/** The whole product beside its practice servers and a sample blog, on a clock that can be moved. */
export async function startDemo({ configuration, webFolder, isReset, writeLog }: DemoOptions) {
  const opened: { close(): Promise<unknown> }[] = [];
  const keep = <Part extends (typeof opened)[number]>(part: Part) => {
    opened.unshift(part);
    return part;
  };
  async function close() {
    for (const part of opened) await part.close();
  }

  try {
    const { data, state } = await openDemoData(configuration.DATA_DIR, isReset);
    keep(data);
    const clock = createDemoClock();
    const stateFile = join(redditFolder(data.path), 'state.json');
    const reddit = keep(await startPracticeReddit({ clock, ...CREDENTIALS, stateFile }));
    const site = keep(await startSampleSite(clock, state?.sitePort).catch(() => startSampleSite(clock)));
    const servers = (await startPracticeServers(clock, lemmyFolder(data.path), state?.serverPorts)).map(keep);
    const hosts = [site, ...servers].map(({ host }) => host);
    const server = keep(
      await startServer({
        ...{ configuration, data, clock, webFolder },
        log: createLog(clock, writeLog),
        adjust: (usual) => forDemo(usual, reddit.url, [...hosts, ...configuration.FETCH_ALLOW_HOSTS]),
        extraRoutes: demoRoutes({ reddit, servers, travel: (destination) => travel(destination) }),
      }),
    );
    const { services, timers } = server;
    const jobs = createJobs(services, data);
    keep({ close: jobs.stop });
    const travel = createTimeTravel({ clock, table: data.table, timers, jobs });

    if (!state) await addSamples(server, clock, reddit, site.url);
    const offset = state?.offset ?? 0;
    await demoState.upsert(data.table, {}, () => ({
      offset,
      sitePort: portOf(site),
      serverPorts: servers.map(portOf),
    }));
    const user = await users.get(data.table, { id: DEMO_USER_ID });
    if (user) {
      await addSampleFeeds(services, user, site.url);
      await addPhoneChannel(services, user.id, site.url);
    }

    // What fell due while the demo was off happens at its own time, so that nothing counts as late.
    clock.set(Math.min(Date.now() + offset, timers.pending()[0]?.at ?? Number.POSITIVE_INFINITY));
    await travel(() => Date.now() + offset);
    timers.start();
    server.open();
    return { url: services.settings.publicUrl, redditUrl: reddit.url, close };
  } catch (error) {
    await close();
    throw error;
  }
}
