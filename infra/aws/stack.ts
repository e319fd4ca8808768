import { type App, ArnFormat, CfnOutput, Stack, Validations } from 'aws-cdk-lib';
import manifest from '../../package.json' with { type: 'json' };
import { type Config, redditParameter, resourceName } from './config.ts';
import { Data } from './data.ts';
import { addFunction, type FunctionContext } from './functions.ts';
import { Api } from './http-api.ts';
import { MailFeedback } from './mail-feedback.ts';
import { Monitoring } from './monitoring.ts';
import { Schedules } from './schedules.ts';
import { verifySender } from './sender.ts';
import { Site } from './site.ts';
import { uploadWebFiles } from './web-files.ts';

/** Folders that are built before the stack is. */
export interface Built {
  bundles: string;
  web: string;
}

/** One isolated environment. It is a single stack, because origin access control across two is a cycle. */
export function createStack(app: App, config: Config, built: Built): Stack {
  const stack = new Stack(app, resourceName(config), {
    description: `Reprise, the Reddit post scheduler (${config.name})`,
    env: { region: config.region },
    tags: { 'reprise:environment': config.name },
  });
  if ([config.adminEmail, config.sender].some((address) => address.endsWith('@example.com'))) {
    Validations.of(stack).addWarning(
      'SampleAddress',
      `Before you deploy, replace the example.com addresses of ${config.name} in infra/aws/environments.ts, or nobody will get the link that creates the first admin.`,
    );
  }

  const data = new Data(stack, config);
  const monitoring = new Monitoring(stack, config);
  const { logGroup, failedEvents } = monitoring;
  const api = new Api(stack, config);
  const site = new Site(stack, config, { apiHost: api.host, media: data.media });
  uploadWebFiles(site, built.web, site.bucket, logGroup);
  verifySender(stack, config);
  const mailFeedback = new MailFeedback(stack, config);
  monitoring.adoptBucketEmptier();

  // Spelt out, since the step function's own role and environment name it.
  const stepArn = stack.formatArn({
    service: 'lambda',
    resource: 'function',
    resourceName: resourceName(config, 'step'),
    arnFormat: ArnFormat.COLON_RESOURCE_NAME,
  });
  const schedules = new Schedules(stack, config, stepArn, failedEvents);
  const context: FunctionContext = {
    config,
    bundles: built.bundles,
    logGroup,
    failedEvents,
    variables: {
      PUBLIC_URL: site.url,
      SIGNUP: config.signup,
      DAILY_POST_LIMIT: `${config.dailyPostLimit}`,
      MAIL_FROM: config.sender,
      MAIL_CONFIGURATION_SET: mailFeedback.configurationSetName,
      REDDIT_USER_AGENT:
        config.redditUserAgent ?? `node:reprise:v${manifest.version} (self-hosted post scheduler)`,
      TABLE_NAME: data.tableName,
      MEDIA_BUCKET: data.media.bucketName,
      ROOT_SECRET_ARN: data.rootSecretArn,
      REDDIT_PARAMETER: redditParameter(config),
      SCHEDULE_GROUP: schedules.group.scheduleGroupName,
      SCHEDULE_ROLE_ARN: schedules.role.roleArn,
      STEP_FUNCTION_ARN: stepArn,
      FAILED_EVENTS_ARN: failedEvents.queueArn,
    },
  };
  const step = addFunction(stack, 'step', context, { MAX_WAITING: `${config.maxWaiting}` });
  const callers = {
    // Home reads many items at once, and a cold start would pay for a TLS handshake for each.
    api: addFunction(stack, 'api', context, { ORIGIN_SECRET: site.originSecret, TABLE_CONNECTIONS: '4' }),
    sweep: addFunction(stack, 'sweep', context, { ADMIN_EMAIL: config.adminEmail }),
    replies: addFunction(stack, 'replies', context),
    feeds: addFunction(stack, 'feeds', context),
  };
  // In an upgrade, the step function must know a new kind of step before anything arms one.
  for (const caller of Object.values(callers)) caller.node.defaultChild?.node.addDependency(step);
  api.routeTo(callers.api);
  mailFeedback.sendTo(addFunction(stack, 'bounces', context));
  monitoring.watch({ ...callers, step });

  const output = (id: string, description: string, value: string) =>
    new CfnOutput(stack, id, { description, value });
  output('SiteUrl', 'The address of the site', site.url);
  output(
    'RedditRedirectUri',
    'The redirect address to register with Reddit',
    `${site.url}/api/reddit/callback`,
  );
  output(
    'RedditParameter',
    'The parameter for CLIENT_ID:CLIENT_SECRET, if you have them',
    redditParameter(config),
  );
  output('TableName', 'The table in use', data.tableName);
  output('MediaBucket', 'The bucket of images', data.media.bucketName);
  output('RootSecret', 'The secret that the table is useless without', data.rootSecretArn);
  output('LogGroup', 'The log of all functions', logGroup.logGroupName);
  output('FailedEventsUrl', 'The queue of failed events', failedEvents.queueUrl);
  return stack;
}
