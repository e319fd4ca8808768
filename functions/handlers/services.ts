import { CLIENT_CONFIG } from '../platform/aws/client-config.ts';
import { s3Files } from '../platform/aws/s3-files.ts';
import type { AwsScheduler } from '../platform/aws/scheduler.ts';
import { readSecret, watchParameter } from '../platform/aws/secrets.ts';
import { systemClock as clock } from '../platform/clock.ts';
import { createFetcher } from '../platform/fetcher/create-fetcher.ts';
import { sendHttp } from '../platform/http.ts';
import { createKeys, type Keys } from '../platform/keys.ts';
import { createSesMailer } from '../platform/ses-mailer.ts';
import type { Services } from '../services.ts';
import { basicServices, log, stack } from './basics.ts';

const { REDDIT_AUTH_URL, REDDIT_API_URL, TELEGRAM_API_URL, FETCH_ALLOW_HOSTS } = process.env;

const mailer = createSesMailer({
  from: stack.MAIL_FROM,
  configurationSet: stack.MAIL_CONFIGURATION_SET,
  clock,
});
const files = s3Files(stack.MEDIA_BUCKET, CLIENT_CONFIG);
const fetcher = createFetcher({ allowHosts: FETCH_ALLOW_HOSTS?.split(',') ?? [] });

const redditCredentials = watchParameter({ clock, log }, stack.REDDIT_PARAMETER, (value) => {
  const [, clientId, clientSecret] = /^\s*([\w-]+)\s*:\s*(\S+)\s*$/.exec(value) ?? [];
  if (clientId && clientSecret) return { clientId, clientSecret };
  log.error('Ignoring the Reddit credentials', `Set ${stack.REDDIT_PARAMETER} to CLIENT_ID:CLIENT_SECRET.`);
  return undefined;
});

let keys: Keys | undefined;
async function loadKeys(): Promise<Keys> {
  keys ??= createKeys(await readSecret(stack.ROOT_SECRET_ARN));
  return keys;
}

export async function loadServices(
  basics = basicServices(),
): Promise<Services & { scheduler: AwsScheduler }> {
  const [keys, credentials] = await Promise.all([loadKeys(), redditCredentials()]);
  const siteUrl = 'https://www.reddit.com';
  return {
    settings: {
      publicUrl: stack.PUBLIC_URL,
      signup: stack.SIGNUP === 'open' ? 'open' : 'invite',
      firstAccountIsAdmin: false,
      dailyPostLimit: Number(stack.DAILY_POST_LIMIT),
      isDemo: false,
      sendsMail: true,
      telegramApiUrl: TELEGRAM_API_URL,
      reddit: {
        credentials,
        userAgent: stack.REDDIT_USER_AGENT,
        authUrl: REDDIT_AUTH_URL ?? siteUrl,
        apiUrl: REDDIT_API_URL ?? 'https://oauth.reddit.com',
        siteUrl,
      },
    },
    ...basics,
    ...{ mailer, files, keys, sendHttp, fetcher },
  };
}
