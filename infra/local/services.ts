import { join } from 'node:path';
import { systemClock } from '../../functions/platform/clock.ts';
import { createFetcher } from '../../functions/platform/fetcher/create-fetcher.ts';
import { sendHttp } from '../../functions/platform/http.ts';
import { createKeys } from '../../functions/platform/keys.ts';
import { createLog } from '../../functions/platform/log.ts';
import type { Services } from '../../functions/services.ts';
import type { DataFolder } from './data-folder/open.ts';
import { PARTS } from './data-folder/parts.ts';
import { diskFiles } from './disk-files.ts';
import { createFileMailer, createSmtpMailer } from './mailers.ts';
import { type Configuration, settingsOf } from './settings.ts';

export function localServices(
  configuration: Configuration,
  data: DataFolder,
  given: Pick<Services, 'settings' | 'clock' | 'log' | 'scheduler'>,
): Services {
  const { clock, log } = given;
  const { SMTP_URL: url, MAIL_FROM: from } = configuration;
  return {
    ...given,
    table: data.table,
    keys: createKeys(data.identity.rootSecret),
    files: diskFiles(join(data.path, PARTS.media)),
    mailer: url
      ? createSmtpMailer({ url, from, clock })
      : createFileMailer({ directory: join(data.path, PARTS.mail), from, clock, log }),
    sendHttp,
    fetcher: createFetcher({ allowHosts: configuration.FETCH_ALLOW_HOSTS }),
  };
}

/** For a command that ends at once. The server finds its wake-ups in the table, at start or in a sweep. */
export const commandServices = (configuration: Configuration, data: DataFolder): Services =>
  localServices(configuration, data, {
    settings: settingsOf(configuration, configuration.PORT),
    clock: systemClock,
    log: createLog(systemClock, (line) => console.error(line)),
    scheduler: { arm: async () => {}, cancel: async () => {} },
  });
