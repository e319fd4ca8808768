import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { CLIENT_CONFIG } from '../platform/aws/client-config.ts';
import { stackVariables } from '../platform/aws/environment.ts';
import { outlastThrottling } from '../platform/aws/outlast-throttling.ts';
import { readableStacks } from '../platform/aws/readable-stacks.ts';
import { restoreHold } from '../platform/aws/restore-hold.ts';
import { s3Files } from '../platform/aws/s3-files.ts';
import { type AwsScheduler, awsScheduler, type StepCalls } from '../platform/aws/scheduler.ts';
import { readSecret, watchParameter } from '../platform/aws/secrets.ts';
import { systemClock as clock } from '../platform/clock.ts';
import { createFetcher } from '../platform/fetcher/create-fetcher.ts';
import { sendHttp } from '../platform/http.ts';
import { createKeys, type Keys } from '../platform/keys.ts';
import { createLog } from '../platform/log.ts';
import { createSesMailer } from '../platform/ses-mailer.ts';
import { dynamoTable } from '../platform/table/dynamo-table.ts';
import type { Services } from '../services.ts';

const stack = stackVariables();
const { RESTORED_FROM, REDDIT_AUTH_URL, REDDIT_API_URL, FETCH_ALLOW_HOSTS } = process.env;

// Lambda puts a prefix before what `console` prints, and the alarms read each line as JSON.
export const log = createLog(clock, (line) => process.stdout.write(`${readableStacks(line)}\n`), {
  function: process.env.AWS_LAMBDA_FUNCTION_NAME,
});

/** For a handler whose errors Lambda itself logs, and puts in the queue of failed events. */
export const withReadableErrors =
  <Input extends unknown[], Output>(handler: (...input: Input) => Promise<Output>) =>
  (...input: Input): Promise<Output> =>
    handler(...input).catch((error) => {
      if (error instanceof Error && error.stack) error.stack = readableStacks(error.stack);
      throw error;
    });

export const table = dynamoTable(
  outlastThrottling(new DynamoDBClient(CLIENT_CONFIG), clock),
  stack.TABLE_NAME,
);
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

let calls: StepCalls | undefined;
async function connectCalls(): Promise<StepCalls> {
  calls ??= (await import('../platform/aws/calls.ts')).stepCalls(stack);
  return calls;
}

export const hold = restoreHold(table, clock, RESTORED_FROM ? Date.parse(RESTORED_FROM) : undefined);

/** `hops` counts the direct invocations that led to the running one. */
export async function loadServices(hops = 0): Promise<Services & { scheduler: AwsScheduler }> {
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
      reddit: {
        credentials,
        userAgent: stack.REDDIT_USER_AGENT,
        authUrl: REDDIT_AUTH_URL ?? siteUrl,
        apiUrl: REDDIT_API_URL ?? 'https://oauth.reddit.com',
        siteUrl,
      },
    },
    scheduler: awsScheduler(clock, connectCalls, hops),
    ...{ clock, log, table, mailer, files, keys, sendHttp, fetcher },
  };
}
