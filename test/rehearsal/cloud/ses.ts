import ses from 'aws-ses-v2-local';
import { forward, refusal } from './replies.ts';
import { closer } from './serve.ts';
import { ACCOUNT } from './template.ts';

/** aws-ses-v2-local, behind the checks that SES makes in its sandbox. */
export async function startSes(world) {
  const server = await (ses.default ?? ses)({ host: '127.0.0.1', port: 0 });
  const { port } = server.address();
  const url = `http://127.0.0.1:${port}`;
  // Its store is shared by every server in the process.
  await fetch(`${url}/clear-store`, { method: 'POST' });
  const identity = (address) => `arn:aws:ses:${world.template.region}:${ACCOUNT}:identity/${address}`;
  const account = { isSenderVerified: true };

  return {
    account,
    async mailsTo(address) {
      const { emails } = await (await fetch(`${url}/store`)).json();
      return emails.filter(({ destination }) => destination.to.includes(address));
    },
    take(request) {
      const input = JSON.parse(request.bytes);
      const from = /<(.+)>$/.exec(input.FromEmailAddress)?.[1] ?? input.FromEmailAddress;
      return {
        needs: [from, ...input.Destination.ToAddresses].map((address) => ({
          action: 'ses:SendEmail',
          resource: identity(address),
          context: { 'ses:FromAddress': from },
        })),
        input,
        answer: () =>
          account.isSenderVerified
            ? forward(port, request)
            : refusal(400, 'MessageRejected', 'Email address is not verified.'),
      };
    },
    close: closer(server),
  };
}
