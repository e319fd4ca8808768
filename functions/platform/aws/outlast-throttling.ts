import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { backoff } from '../backoff.ts';
import { type Clock, SECOND } from '../clock.ts';
import { newId } from '../ids.ts';

const THROTTLED = /^(ProvisionedThroughputExceeded|Throttling|RequestLimitExceeded)/;
/** For each of the SDK's four attempts. */
const PATIENCE = 3 * SECOND;
const [FIRST_WAIT, LONGEST_WAIT] = [25, 200];

/**
 * A user's items share a partition, which takes 1,000 write units a second: about a hundred posts. The SDK
 * alone waits up to seconds after a refusal and gives up at the fourth, so a burst is late and an import fails.
 */
export function outlastThrottling(client: DynamoDBClient, clock: Clock): DynamoDBClient {
  client.middlewareStack.add(
    (next) => async (call) => {
      const giveUpAt = clock.now() + PATIENCE;
      for (let refusals = 1; ; refusals++) {
        try {
          return await next(call);
        } catch (error) {
          if (!(error instanceof Error && THROTTLED.test(error.name)) || clock.now() >= giveUpAt) throw error;
          await clock.sleep(backoff(newId(), refusals, FIRST_WAIT, LONGEST_WAIT));
        }
      }
    },
    // Between the SDK's own retries and the reading of the answer.
    { step: 'deserialize', priority: 'high', name: 'outlastThrottling' },
  );
  return client;
}
