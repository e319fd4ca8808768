import { join } from 'node:path';
import { Duration } from 'aws-cdk-lib';
import { Rule, Schedule } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as Lambda, Runtime } from 'aws-cdk-lib/aws-lambda';
import { SqsDestination } from 'aws-cdk-lib/aws-lambda-destinations';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { IQueue } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import type { OwnVariable, StackVariables } from '../../functions/platform/aws/environment.ts';
import { type Config, resourceName } from './config.ts';
import { excuse } from './exceptions.ts';
import { FUNCTION_SPECS, type FunctionName } from './function-specs.ts';
import { permissionsFor } from './permissions.ts';

export interface FunctionContext {
  config: Config;
  /** Holds one bundle folder for each function. */
  bundles: string;
  variables: StackVariables;
  logGroup: ILogGroup;
  failedEvents: IQueue;
}

export function addFunction(
  parent: Construct,
  name: FunctionName,
  { config, bundles, variables, logGroup, failedEvents }: FunctionContext,
  own: Partial<Record<OwnVariable, string>> = {},
): Lambda {
  const spec = FUNCTION_SPECS[name];
  const scope = new Construct(parent, `${name}Function`);

  const role = new Role(scope, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
  role.addToPolicy(
    new PolicyStatement({
      actions: ['logs:CreateLogStream', 'logs:PutLogEvents'],
      resources: [logGroup.logGroupArn],
    }),
  );
  for (const statement of spec.actions.map(permissionsFor(scope, variables))) role.addToPolicy(statement);
  excuse(role, {
    IAM5: 'Wildcards cover only this environment’s indexes, schedules and files, and mail from its sender.',
  });

  const lambda = new Lambda(scope, 'Lambda', {
    functionName: resourceName(config, name),
    code: Code.fromAsset(join(bundles, name)),
    handler: 'index.handler',
    runtime: Runtime.NODEJS_24_X,
    architecture: Architecture.ARM_64,
    memorySize: Math.min(spec.memorySize, config.maxMemory ?? spec.memorySize),
    timeout: Duration.seconds(spec.timeoutSeconds),
    environment: {
      ...variables,
      ...own,
      ...(config.restore && { RESTORED_FROM: config.restore.backupTime }),
    },
    role,
    logGroup,
  });
  excuse(lambda, { L1: 'The runtime is pinned to the one that the rehearsal runs under.' });
  if (name === 'api') return lambda;

  lambda.configureAsyncInvoke({
    onFailure: new SqsDestination(failedEvents),
    // A rule's next run takes up what this one left, and a retry could overlap it.
    retryAttempts: 'runs' in spec ? 0 : 2,
    maxEventAge: Duration.minutes(15),
  });
  if ('runs' in spec) {
    new Rule(scope, 'Rule', {
      schedule: Schedule.expression(`cron(${spec.runs})`),
      targets: [
        new LambdaFunction(lambda, { deadLetterQueue: failedEvents, maxEventAge: Duration.minutes(15) }),
      ],
    });
  }
  return lambda;
}
