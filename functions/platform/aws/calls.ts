import { InvokeCommand, LambdaClient } from '@aws-sdk/client-lambda';
import { CreateScheduleCommand, DeleteScheduleCommand, SchedulerClient } from '@aws-sdk/client-scheduler';
import { HOUR, SECOND, toIso } from '../clock.ts';
import { CLIENT_CONFIG, unless } from './client-config.ts';
import type { StackVariables } from './environment.ts';
import type { StepCall, StepCalls } from './scheduler.ts';

/** The two ways to call the step function: through EventBridge Scheduler, or straight away. */
export function stepCalls(stack: StackVariables): StepCalls {
  const schedules = new SchedulerClient(CLIENT_CONFIG);
  const functions = new LambdaClient(CLIENT_CONFIG);
  const GroupName = stack.SCHEDULE_GROUP;
  return {
    async invoke(call: StepCall) {
      const FunctionName = stack.STEP_FUNCTION_ARN;
      await functions.send(
        new InvokeCommand({ FunctionName, InvocationType: 'Event', Payload: JSON.stringify(call) }),
      );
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
      await unless('ConflictException', schedules.send(command));
    },
    async unschedule(Name) {
      await unless(
        'ResourceNotFoundException',
        schedules.send(new DeleteScheduleCommand({ Name, GroupName })),
      );
    },
  };
}
