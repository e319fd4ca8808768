import ses from 'aws-ses-v2-local';
import { SECOND } from '../../../functions/platform/clock.ts';
import { mayInvoke } from './http-api.ts';
import { forward, json, refusal } from './replies.ts';
import { closer } from './serve.ts';
import { ACCOUNT } from './template.ts';

const REPORT_DELAY = 3 * SECOND;

/** aws-ses-v2-local, behind SES's sandbox checks and suppression list, with its events published through SNS. */
export async function startSes(world) {
  const server = await (ses.default ?? ses)({ host: '127.0.0.1', port: 0 });
  const { port } = server.address();
  const url = `http://127.0.0.1:${port}`;
  // Its store is shared by every server in the process.
  await fetch(`${url}/clear-store`, { method: 'POST' });
  const arn = (resource) => `arn:aws:ses:${world.template.region}:${ACCOUNT}:${resource}`;
  const account = { isSenderVerified: true, unverified: new Set(), suppressed: new Set() };
  /** By address: the `bounce` or `complaint` part of the event that its next mail causes. */
  const reactions = new Map();

  async function publish(TopicARN, set, event) {
    const { template, iam, lambda, fault } = world;
    const context = { 'AWS:SourceAccount': ACCOUNT, 'AWS:SourceArn': arn(`configuration-set/${set}`) };
    const request = { principal: 'ses.amazonaws.com', action: 'sns:Publish', resource: TopicARN, context };
    if (!(await iam.allows(request))) return;
    for (const { TopicArn, Endpoint } of template.all('AWS::SNS::Subscription')) {
      if (TopicArn !== TopicARN) continue;
      if (!mayInvoke(template, Endpoint, 'sns.amazonaws.com', TopicArn))
        fault(`SNS may not invoke ${Endpoint}.`);
      const Records = [{ Sns: { Message: JSON.stringify(event) } }];
      world.clock.at(world.clock.now() + REPORT_DELAY, () => lambda.enqueue(Endpoint, { Records }));
    }
  }

  async function report(set, address, reaction) {
    const type = reaction.bounce ? 'bounce' : 'complaint';
    const eventType = reaction.bounce ? 'Bounce' : 'Complaint';
    for (const { ConfigurationSetName, EventDestination } of world.template.all(
      'AWS::SES::ConfigurationSetEventDestination',
    )) {
      if (ConfigurationSetName !== set || !EventDestination.MatchingEventTypes.includes(type)) continue;
      const event = { eventType, ...reaction, mail: { destination: [address] } };
      await publish(EventDestination.SnsDestination.TopicARN, set, event);
    }
  }

  async function send(request, { ConfigurationSetName: set, Destination }) {
    const [address] = Destination.ToAddresses;
    if (set && !world.template.all('AWS::SES::ConfigurationSet').some(({ Name }) => Name === set))
      return refusal(404, 'NotFoundException', `Configuration set ${set} does not exist.`);
    if (!account.isSenderVerified || account.unverified.has(address))
      return refusal(400, 'MessageRejected', 'Email address is not verified.');
    const reaction = account.suppressed.has(address)
      ? { bounce: { bounceType: 'Permanent', bounceSubType: 'OnAccountSuppressionList' } }
      : reactions.get(address);
    if (!reaction) return forward(port, request);
    reactions.delete(address);
    if (reaction.bounce?.bounceType !== 'Transient') account.suppressed.add(address);
    await report(set, address, reaction);
    return reaction.complaint ? forward(port, request) : json({ MessageId: 'accepted-and-dropped' });
  }

  return {
    account,
    reactions,
    async mailsTo(address) {
      const { emails } = await (await fetch(`${url}/store`)).json();
      return emails.filter(({ destination }) => destination.to.includes(address));
    },
    take(request) {
      const input = JSON.parse(request.bytes);
      const from = /<(.+)>$/.exec(input.FromEmailAddress)?.[1] ?? input.FromEmailAddress;
      const resources = [from, ...input.Destination.ToAddresses].map((address) => `identity/${address}`);
      if (input.ConfigurationSetName) resources.push(`configuration-set/${input.ConfigurationSetName}`);
      return {
        needs: resources.map((resource) => ({
          action: 'ses:SendEmail',
          resource: arn(resource),
          context: { 'ses:FromAddress': from },
        })),
        input,
        answer: () => send(request, input),
      };
    },
    close: closer(server),
  };
}
