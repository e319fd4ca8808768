import type { SNSEvent } from 'aws-lambda';
import { readFeedback } from '../platform/aws/ses-feedback.ts';
import { markAddress } from '../users/mail-problems.ts';
import { basicServices, log, withReadableErrors } from './basics.ts';

export const handler = withReadableErrors(async ({ Records }: SNSEvent): Promise<void> => {
  for (const { kind, address } of Records.flatMap(({ Sns }) => readFeedback(Sns.Message))) {
    await markAddress(basicServices(), address, kind);
    log.info('Marked an address that mail does not reach', { kind });
  }
});
