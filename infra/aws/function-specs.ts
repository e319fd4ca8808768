import type { Action } from './permissions.ts';

interface FunctionSpec {
  memorySize: number;
  timeoutSeconds: number;
  /** A cron expression, in UTC. */
  runs?: string;
  actions: Action[];
}

const BASE: Action[] = [
  'secretsmanager:GetSecretValue',
  'ssm:GetParameter',
  'dynamodb:GetItem',
  'dynamodb:PutItem',
  'dynamodb:UpdateItem',
  'dynamodb:Query',
];
const REMOVE: Action[] = ['dynamodb:DeleteItem', 'scheduler:DeleteSchedule'];
const ARM: Action[] = ['scheduler:CreateSchedule', 'iam:PassRole', 'lambda:InvokeFunction'];
/** Without the right to list, S3 reports a missing file as forbidden. */
const USE_FILES: Action[] = ['s3:GetObject', 's3:DeleteObject', 's3:ListBucket'];
const RUN_STEPS: Action[] = [...BASE, ...ARM, ...REMOVE, ...USE_FILES, 'ses:SendEmail'];

/** One for each file in functions/handlers that exports `handler`. */
export const FUNCTION_SPECS = {
  // The HTTP API gives up at 30 seconds. Memory buys processor time, which signing in needs.
  api: {
    memorySize: 1769,
    timeoutSeconds: 29,
    actions: [...BASE, ...ARM, ...REMOVE, ...USE_FILES, 's3:PutObject'],
  },
  // Waiting is paid for by the megabyte.
  step: { memorySize: 768, timeoutSeconds: 300, actions: RUN_STEPS },
  // The rules keep clear of the round minutes that people post at, when Lambdas are scarce.
  sweep: { memorySize: 1024, timeoutSeconds: 280, runs: '2/5 * * * ? *', actions: RUN_STEPS },
  replies: {
    memorySize: 512,
    timeoutSeconds: 900,
    runs: '8 * * * ? *',
    // It arms only notices, which are due at once.
    actions: [...BASE, 'lambda:InvokeFunction', 'ses:SendEmail'],
  },
  feeds: {
    memorySize: 1024,
    timeoutSeconds: 900,
    runs: '38 * * * ? *',
    actions: [...BASE, ...ARM],
  },
  bounces: { memorySize: 512, timeoutSeconds: 60, actions: ['dynamodb:GetItem', 'dynamodb:PutItem'] },
} satisfies Record<string, FunctionSpec>;

export type FunctionName = keyof typeof FUNCTION_SPECS;
export const FUNCTION_NAMES = Object.keys(FUNCTION_SPECS) as FunctionName[];
