import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { CLIENT_CONFIG, withConnections } from '../platform/aws/client-config.ts';
import { stackVariables } from '../platform/aws/environment.ts';
import { outlastThrottling } from '../platform/aws/outlast-throttling.ts';
import { readableStacks } from '../platform/aws/readable-stacks.ts';
import { restoreHold } from '../platform/aws/restore-hold.ts';
import { awsScheduler, type StepCalls } from '../platform/aws/scheduler.ts';
import { systemClock as clock } from '../platform/clock.ts';
import { createLog } from '../platform/log.ts';
import { dynamoTable } from '../platform/table/dynamo-table.ts';

/* The services that need no secret. Many calls need no others, and start sooner without them. */

export const stack = stackVariables();
const { RESTORED_FROM, TABLE_CONNECTIONS } = process.env;

// Lambda puts a prefix before what `console` prints, and the alarms read each line as JSON.
export const log = createLog(clock, (line) => process.stdout.write(`${readableStacks(line)}\n`), {
  function: process.env.AWS_LAMBDA_FUNCTION_NAME,
});

const client = new DynamoDBClient(
  TABLE_CONNECTIONS ? withConnections(Number(TABLE_CONNECTIONS)) : CLIENT_CONFIG,
);
const table = dynamoTable(outlastThrottling(client, clock), stack.TABLE_NAME);

export const hold = restoreHold(table, clock, RESTORED_FROM ? Date.parse(RESTORED_FROM) : undefined);

let calls: StepCalls | undefined;
async function connectCalls(): Promise<StepCalls> {
  const { stepCalls } = await import('../platform/aws/calls.ts');
  calls ??= stepCalls(stack);
  return calls;
}

/** `hops` counts the direct invocations that led to the running one. */
export const basicServices = (hops = 0) => ({
  clock,
  log,
  table,
  scheduler: awsScheduler(clock, connectCalls, hops),
});

/** For a handler whose errors Lambda itself logs, and puts in the queue of failed events. */
export const withReadableErrors =
  <Input extends unknown[], Output>(handler: (...input: Input) => Promise<Output>) =>
  (...input: Input): Promise<Output> =>
    handler(...input).catch((error) => {
      if (error instanceof Error && error.stack) error.stack = readableStacks(error.stack);
      throw error;
    });
