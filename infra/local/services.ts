import { join } from 'node:path';
import { createFetcher } from '../../functions/platform/fetcher/fetcher.ts';
import { sendHttp } from '../../functions/platform/http.ts';
import { createKeys } from '../../functions/platform/keys.ts';
import type { Services } from '../../functions/services.ts';
import type { DataFolder } from './data-folder.ts';
import { diskFiles } from './disk-files.ts';
import { createFileMailer, createSmtpMailer } from './mailers.ts';
import type { Configuration } from './settings.ts';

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
    files: diskFiles(join(data.path, 'media')),
    mailer: url
      ? createSmtpMailer({ url, from, clock })
      : createFileMailer({ directory: join(data.path, 'mail'), from, clock, log }),
    sendHttp,
    fetcher: createFetcher({ allowHosts: configuration.FETCH_ALLOW_HOSTS }),
  };
}
