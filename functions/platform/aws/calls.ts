import { InvokeCommand, LambdaClient } from '@aws-sdk/client-lambda';
import { CreateScheduleCommand, DeleteScheduleCommand, SchedulerClient } from '@aws-sdk/client-scheduler';
import { HOUR, SECOND, toIso } from '../clock.ts';
import { SchedulerRefusal } from '../wake-ups.ts';
import { CLIENT_CONFIG, unless } from './client-config.ts';
import type { StackVariables } from './environment.ts';
import type { StepCall, StepCalls } from './scheduler.ts';

const LASTING = /^(AccessDenied|Validation|ResourceNotFound|ServiceQuotaExceeded)Exception$/;

function tellRefusal(cause: unknown): never {
  throw cause instanceof Error && LASTING.test(cause.name)
    ? new SchedulerRefusal(`${cause}`, { cause })
    : cause;
}

/** The two ways to call the step function: through EventBridge Scheduler, or straight away. */
export function stepCalls(stack: StackVariables): StepCalls {
  const schedules = new SchedulerClient(CLIENT_CONFIG);
  const functions = new LambdaClient(CLIENT_CONFIG);
  const GroupName = stack.SCHEDULE_GROUP;
  return {
    async invoke(call: StepCall) {
      const FunctionName = stack.STEP_FUNCTION_ARN;
      const command = new InvokeCommand({
        FunctionName,
        InvocationType: 'Event',
        Payload: JSON.stringify(call),
      });
      await functions.send(command).catch(tellRefusal);
    },
    async schedule(Name, at, call) {
      const command = new CreateScheduleCommand({
        Name,
        GroupName,
        ScheduleExpression: `at(${toIso(Math.ceil(at / SECOND) * SECOND).slice(0, 19)})`,
        ScheduleExpressionTimezone: 'UTC',
        FlexibleTimeWindow: { Mode: 'OFF' },
        ActionAfterCompletion: 'DELETE',
        Target: {
          Arn: stack.STEP_FUNCTION_ARN,
          RoleArn: stack.SCHEDULE_ROLE_ARN,
          Input: JSON.stringify(call),
          // By then the sweep has long run the step.
          RetryPolicy: { MaximumEventAgeInSeconds: HOUR / SECOND, MaximumRetryAttempts: 10 },
          DeadLetterConfig: { Arn: stack.FAILED_EVENTS_ARN },
        },
      });
      return (await unless('ConflictException', schedules.send(command)).catch(tellRefusal)) !== undefined;
    },
    async unschedule(Name) {
      const command = new DeleteScheduleCommand({ Name, GroupName });
      await unless('ResourceNotFoundException', schedules.send(command)).catch(tellRefusal);
    },
  };
}
