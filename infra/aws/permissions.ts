import { ArnFormat, Stack } from 'aws-cdk-lib';
import { PolicyStatement } from 'aws-cdk-lib/aws-iam';
import type { Construct } from 'constructs';
import type { StackVariables } from '../../functions/platform/aws/environment.ts';

/** Every action that a function can be given. `npm run rehearse` lists those that were given and not used. */
export function permissionsFor(scope: Construct, variables: StackVariables) {
  const stack = Stack.of(scope);
  const arn = (service: string, resource: string, resourceName: string) =>
    stack.formatArn({ service, resource, resourceName, arnFormat: ArnFormat.SLASH_RESOURCE_NAME });
  const table = arn('dynamodb', 'table', variables.TABLE_NAME);
  const media = `arn:${stack.partition}:s3:::${variables.MEDIA_BUCKET}`;
  const schedules = arn('scheduler', 'schedule', `${variables.SCHEDULE_GROUP}/*`);

  const scopes = {
    'dynamodb:GetItem': { resources: [table] },
    'dynamodb:PutItem': { resources: [table] },
    'dynamodb:UpdateItem': { resources: [table] },
    'dynamodb:DeleteItem': { resources: [table] },
    'dynamodb:Query': { resources: [table, `${table}/index/*`] },
    'secretsmanager:GetSecretValue': { resources: [variables.ROOT_SECRET_ARN] },
    'ssm:GetParameter': { resources: [arn('ssm', 'parameter', variables.REDDIT_PARAMETER.slice(1))] },
    'scheduler:CreateSchedule': { resources: [schedules] },
    'scheduler:DeleteSchedule': { resources: [schedules] },
    'iam:PassRole': {
      resources: [variables.SCHEDULE_ROLE_ARN],
      conditions: { StringEquals: { 'iam:PassedToService': 'scheduler.amazonaws.com' } },
    },
    'lambda:InvokeFunction': { resources: [variables.STEP_FUNCTION_ARN] },
    // SES also checks a sandboxed recipient's identity, and any configuration set attached to the sender's.
    'ses:SendEmail': {
      resources: [arn('ses', 'identity', '*'), arn('ses', 'configuration-set', '*')],
      conditions: { StringEquals: { 'ses:FromAddress': variables.MAIL_FROM } },
    },
    's3:GetObject': { resources: [`${media}/*`] },
    's3:PutObject': { resources: [`${media}/*`] },
    's3:DeleteObject': { resources: [`${media}/*`] },
    's3:ListBucket': { resources: [media] },
  };
  return (action: keyof typeof scopes) => new PolicyStatement({ actions: [action], ...scopes[action] });
}

export type Action = Parameters<ReturnType<typeof permissionsFor>>[0];
