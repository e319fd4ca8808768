import type { SNSEvent } from 'aws-lambda';
import { readFeedback } from '../platform/aws/ses-feedback.ts';
import { systemClock as clock } from '../platform/clock.ts';
import { markAddress } from '../users/mail-problems.ts';
import { log, table, withReadableErrors } from './services.ts';

export const handler = withReadableErrors(async ({ Records }: SNSEvent): Promise<void> => {
  for (const { kind, address } of Records.flatMap(({ Sns }) => readFeedback(Sns.Message))) {
    await markAddress({ table, clock }, address, kind);
    log.info('Marked an address that mail does not reach', { kind });
  }
});
