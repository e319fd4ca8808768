import { randomBytes } from 'node:crypto';
import * as z from 'zod';
import { invalidField } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { ChannelFailure } from '../channel.ts';
import { pastedSchema, readAddress } from '../channel-address.ts';
import { NtfyRefusal, type NtfySecrets, probe } from './client.ts';

const PUBLIC_SERVER = 'https://ntfy.sh';

export const ntfyInputSchema = z.object({
  kind: z.literal('ntfy'),
  server: pastedSchema(200).nullish().describe(`The default is ${PUBLIC_SERVER}.`),
  token: pastedSchema(200)
    .overwrite((typed) => typed.replace(/^Bearer\s+/i, ''))
    .regex(/^[!-~]*$/, 'Must be an access token of that server, such as tk_ and 29 letters and digits.')
    .nullish(),
});

/** 96 random bits, in characters that are easy to type on a phone. */
const newTopic = () => `reprise-${randomBytes(12).toString('hex')}`;

export async function setUpNtfy(services: Services, input: z.output<typeof ntfyInputSchema>) {
  // ntfy runs only at the root of a host, so a path is a topic or its web app.
  const { origin, host } = await readAddress(services, 'server', input.server || PUBLIC_SERVER);
  const given: NtfySecrets = {
    server: origin,
    topic: newTopic(),
    answerTopic: newTopic(),
    token: input.token || undefined,
  };
  const secrets = await probe(services, given).catch((error) => {
    if (error instanceof NtfyRefusal)
      throw invalidField(
        'token',
        `${error.message} Give one that may read and write topics that start with reprise-.`,
      );
    // A server that is down for now is kept, and its test shows the error.
    if (error instanceof ChannelFailure) return given;
    throw error;
  });
  return { name: origin === PUBLIC_SERVER ? 'ntfy' : `ntfy on ${host}`, secrets };
}
