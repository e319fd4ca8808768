import { routes } from '../../functions/app/routes.ts';
import { runWakeUp } from '../../functions/app/steps.ts';
import type { Route } from '../../functions/http/route.ts';
import { collect } from '../../functions/platform/table/table.ts';
import { pendingWakeUps } from '../../functions/platform/wake-ups.ts';
import type { Services, Settings } from '../../functions/services.ts';
import { createChannelWork } from './channel-work.ts';
import type { DataFolder } from './data-folder/open.ts';
import { listen } from './http/listen.ts';
import { createSite } from './http/site.ts';
import { localServices } from './services.ts';
import { type Configuration, settingsOf } from './settings.ts';
import { createTimers } from './timers.ts';

interface ServerOptions extends Pick<Services, 'clock' | 'log'> {
  configuration: Configuration;
  data: DataFolder;
  webFolder?: string | undefined;
  /** How the demo and the tests differ from `npm start`. */
  adjust?: (services: Services) => Services;
  extraRoutes?: readonly Route[];
  hasBackupFailed?: () => boolean;
}

export type Server = Awaited<ReturnType<typeof startServer>>;

/** The API, the web app and the steps in one process. Requests wait for `open`, and steps for `timers.start`. */
export async function startServer(options: ServerOptions) {
  const { configuration, data, clock, log, webFolder, adjust = (same) => same, extraRoutes = [] } = options;
  const listener = await listen(configuration.HOST, configuration.PORT);
  const settings: Settings = settingsOf(configuration, listener.port);
  const timers = createTimers(clock, (wakeUp, options) =>
    runWakeUp(services, wakeUp, options).catch((error) =>
      log.error('A step failed; the sweep will run it again', error, { kind: wakeUp.kind, id: wakeUp.id }),
    ),
  );
  const channels = createChannelWork(() => services);
  const usual = localServices(configuration, data, { settings, clock, log, scheduler: timers });
  const services: Services = adjust({ ...usual, table: channels.watching(usual.table) });
  await channels.load();

  for (const wakeUp of await collect(pendingWakeUps(services.table, Number.MAX_SAFE_INTEGER))) {
    // The index does not say which of a post's steps is next, and a head start harms none of them.
    await timers.arm({ ...wakeUp, isPunctual: wakeUp.kind === 'post' });
  }
  const { hasBackupFailed = () => false } = options;
  const site = createSite(
    { services, database: data, hasBackupFailed },
    { routes: [...routes, ...extraRoutes], webFolder, configuration },
  );

  return {
    services,
    timers,
    channels,
    port: listener.port,
    open: () => listener.serve(site),
    async close() {
      await Promise.all([listener.close(), timers.stop()]);
      await channels.stop();
    },
  };
}
