import { CfnOutput, RemovalPolicy, type Stack } from 'aws-cdk-lib';
import { EmailIdentity, Identity } from 'aws-cdk-lib/aws-ses';
import { type Config, senderIdentity } from './config.ts';

/** Only asks: the deploy ends before the operator has followed SES's mail or added its DNS records. */
export function verifySender(stack: Stack, config: Config): void {
  const name = senderIdentity(config);
  if (!name) return;
  const isDomain = config.verifySender === 'domain';
  const identity = new EmailIdentity(stack, 'Sender', {
    identity: isDomain ? Identity.domain(name) : Identity.email(name),
  });
  if (config.keepsData) identity.applyRemovalPolicy(RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE);
  if (!isDomain) return;
  for (const [index, record] of identity.dkimRecords.entries()) {
    new CfnOutput(stack, `DkimRecord${index + 1}`, {
      description: `Add this record to the DNS of ${name}`,
      value: `${record.name} CNAME ${record.value}`,
    });
  }
}
