/** What the stack tells every function. The stack is typed against this list, so neither side can drift. */
export const STACK_VARIABLES = [
  'PUBLIC_URL',
  'SIGNUP',
  'DAILY_POST_LIMIT',
  'MAIL_FROM',
  'MAIL_CONFIGURATION_SET',
  'REDDIT_USER_AGENT',
  'TABLE_NAME',
  'MEDIA_BUCKET',
  'ROOT_SECRET_ARN',
  'REDDIT_PARAMETER',
  'SCHEDULE_GROUP',
  'SCHEDULE_ROLE_ARN',
  'STEP_FUNCTION_ARN',
  'FAILED_EVENTS_ARN',
] as const;

export type StackVariables = Record<(typeof STACK_VARIABLES)[number], string>;

/** What it tells only the function that needs it. */
export type OwnVariable = 'ORIGIN_SECRET' | 'MAX_WAITING' | 'ADMIN_EMAIL' | 'TABLE_CONNECTIONS';

export function variable(name: keyof StackVariables | OwnVariable): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is missing. Deploy the stack again.`);
  return value;
}

export const stackVariables = () =>
  Object.fromEntries(STACK_VARIABLES.map((name) => [name, variable(name)])) as StackVariables;
