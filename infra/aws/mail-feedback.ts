import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { ConfigurationSet, EmailSendingEvent, EventDestination } from 'aws-cdk-lib/aws-ses';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { LambdaSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Construct } from 'constructs';
import { type Config, resourceName } from './config.ts';

/** SES accepts mail that it then drops, and tells of bounces and complaints only through a configuration set. */
export class MailFeedback extends Construct {
  readonly configurationSetName: string;
  private readonly topic: Topic;

  constructor(scope: Construct, config: Config) {
    super(scope, 'MailFeedback');
    // Not encrypted: SES cannot publish through the AWS-managed key.
    this.topic = new Topic(this, 'Topic', { enforceSSL: true });
    const set = new ConfigurationSet(this, 'Set', { configurationSetName: resourceName(config) });
    set.addEventDestination('Events', {
      destination: EventDestination.snsTopic(this.topic),
      events: [EmailSendingEvent.BOUNCE, EmailSendingEvent.COMPLAINT],
    });
    this.configurationSetName = set.configurationSetName;
  }

  sendTo(handler: IFunction): void {
    this.topic.addSubscription(new LambdaSubscription(handler));
  }
}
