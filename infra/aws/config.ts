import * as z from 'zod';

/** A mistake in `environments.ts` or on the command line. Its message says what to change. */
export class ConfigError extends Error {}

const must = (what: string) => ({ error: `must be ${what}` });
const address = z.email(must('a bare e-mail address, such as you@example.com'));
const count = (least: number, most: number) => {
  const rule = must(`a whole number from ${least} to ${most}`);
  return z.int(rule).min(least, rule).max(most, rule);
};
const matching = (pattern: RegExp, what: string) => z.string(must(what)).regex(pattern, must(what));

const tableName = (which: string) => matching(/^[\w.-]{3,255}$/, `the name of ${which}`);

const configSchema = z.strictObject({
  region: matching(/^[a-z]{2}-[a-z]+-\d$/, 'an AWS region, such as us-east-1'),
  /** Gets the one-time link that creates the first admin, and the alarms. */
  adminEmail: address,
  /** The From address of all mail. */
  sender: address,
  /** Has the stack ask SES to verify the sender. Leave it out if SES knows that identity already. */
  verifySender: z.enum(['address', 'domain'], must('"address" or "domain", or left out')).optional(),
  signup: z.enum(['invite', 'open'], must('"invite" or "open"')).default('invite'),
  /** Without it, the site has a cloudfront.net address. */
  domain: z
    .strictObject(
      {
        name: matching(
          /^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]+$/,
          'a host name in lower case, with no https:// and no path, such as posts.example.com',
        ),
        certificateArn: matching(
          /^arn:aws:acm:us-east-1:\d{12}:certificate\/[\w-]+$/,
          'the ARN of an ACM certificate in us-east-1, the only region that CloudFront takes them from',
        ),
      },
      must('{ name, certificateArn }'),
    )
    .optional(),
  /** With `false`, there are no backups, and destroying the stack erases everything. */
  keepsData: z.boolean(must('true or false')).default(true),
  /** The most megabytes that a function asks for. Some new accounts allow only 512. */
  maxMemory: count(512, 10_240).optional(),
  /** How many executions may be held by waiting for posts. Two serve any number of posts, and no more are used. */
  maxWaiting: count(0, 200).default(2),
  dailyPostLimit: count(1, 10_000).default(25),
  /** For the whole API. Bursts may reach twice this. */
  requestsPerSecond: count(1, 1250).default(50),
  redditUserAgent: matching(/^[ -~]{1,200}$/, 'up to 200 plain ASCII characters').optional(),
  /** Moves the environment to a table that was restored from a backup. */
  restore: z
    .strictObject(
      {
        table: tableName('the restored table'),
        backupTime: z.iso.datetime({
          offset: true,
          ...must('the instant that the table was restored to, such as 2027-01-31T09:00:00Z'),
        }),
      },
      must('{ table, backupTime }'),
    )
    .optional(),
  /** The data that an earlier stack left behind, in place of a new table, bucket and root secret. */
  retained: z
    .strictObject(
      {
        table: tableName('the earlier stack’s table, its TableName output'),
        mediaBucket: matching(
          /^[a-z0-9][a-z0-9.-]{1,61}[a-z0-9]$/,
          'the name of the earlier stack’s bucket, its MediaBucket output',
        ),
        rootSecret: matching(
          /^arn:aws:secretsmanager:[a-z0-9-]+:\d{12}:secret:[\w/+=.@-]+-[a-zA-Z0-9]{6}$/,
          'the whole ARN of the earlier stack’s secret, its RootSecret output',
        ),
      },
      must('{ table, mediaBucket, rootSecret }'),
    )
    .optional(),
  /** Declares the restored or retained table in the stack, for `cdk import` to take it in. */
  importedTable: tableName('the restored or retained table').optional(),
});

export type EnvironmentConfig = z.input<typeof configSchema>;
export type Config = z.output<typeof configSchema> & { name: string };

const FILE = 'infra/aws/environments.ts';

/** The SES identity that the stack creates, if any. */
export function senderIdentity({ sender, verifySender }: EnvironmentConfig): string | undefined {
  return verifySender && (verifySender === 'domain' ? sender.split('@')[1] : sender);
}

/** The table in use, if it is not the one that the stack creates. */
const outsideTable = ({ restore, retained }: EnvironmentConfig): string | undefined =>
  restore?.table ?? retained?.table;

function checkDataSettings(name: string, config: z.output<typeof configSchema>): void {
  const { retained, importedTable, keepsData, region } = config;
  const wrong = (sentence: string) => new ConfigError(`In ${FILE}, ${name}.${sentence}`);
  if ((retained || importedTable) && !keepsData)
    throw wrong('keepsData must be true with retained or importedTable, which are for data that you keep.');
  if (retained && retained.rootSecret.split(':')[3] !== region)
    throw wrong(`retained.rootSecret must be in the environment’s region, ${region}.`);
  if (importedTable && importedTable !== outsideTable(config))
    throw wrong(
      'importedTable must be the table in use: restore.table, or else retained.table. Or leave it out.',
    );
}

function describe(name: string, issue: z.core.$ZodIssue): string {
  const path = [name, ...issue.path].join('.');
  if (issue.code !== 'unrecognized_keys') return `In ${FILE}, ${path} ${issue.message}.`;
  return `In ${FILE}, ${path} has no setting "${issue.keys.join('", "')}". docs/deploy.md lists those there are.`;
}

export function readConfig(environments: Record<string, EnvironmentConfig>, name: string): Config {
  if (!Object.hasOwn(environments, name)) {
    const names = Object.keys(environments).join(', ');
    throw new ConfigError(`There is no environment "${name}". Use one of ${names}, or add it to ${FILE}.`);
  }
  if (!/^[a-z][a-z0-9]{0,19}$/.test(name)) {
    throw new ConfigError(
      `In ${FILE}, rename "${name}": a name has up to 20 lower-case letters and digits, and starts with a letter.`,
    );
  }
  const parsed = configSchema.safeParse(environments[name]);
  if (!parsed.success)
    throw new ConfigError(parsed.error.issues.map((issue) => describe(name, issue)).join('\n'));
  const config = parsed.data;
  checkDataSettings(name, config);

  for (const [otherName, other] of Object.entries(environments)) {
    if (otherName === name) continue;
    const both = `In ${FILE}, ${name} and ${otherName} both`;
    if (
      config.verifySender &&
      other.region === config.region &&
      senderIdentity(other) === senderIdentity(config)
    ) {
      throw new ConfigError(
        `${both} verify ${senderIdentity(config)}. Keep verifySender only in the one that you deploy first.`,
      );
    }
    if (config.domain && other.domain?.name === config.domain.name) {
      throw new ConfigError(`${both} use the domain ${config.domain.name}. Give each its own.`);
    }
    if (outsideTable(config) && outsideTable(other) === outsideTable(config)) {
      throw new ConfigError(`${both} use the table ${outsideTable(config)}. Give each its own.`);
    }
  }
  return { ...config, name };
}

/** Fixed names let functions refer to each other without a dependency cycle, and the manual name them. */
export const resourceName = (config: Config, part?: string): string =>
  ['reprise', config.name, part].filter(Boolean).join('-');

export const redditParameter = (config: Config): string => `/reprise/${config.name}/reddit`;
