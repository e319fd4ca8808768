import { type CfnResource, Duration, RemovalPolicy, Stack } from 'aws-cdk-lib';
import {
  Alarm,
  type AlarmProps,
  ComparisonOperator,
  MathExpression,
  TreatMissingData,
} from 'aws-cdk-lib/aws-cloudwatch';
import { SnsAction } from 'aws-cdk-lib/aws-cloudwatch-actions';
import { PolicyStatement, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import { FilterPattern, type IFilterPattern, LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import { Topic } from 'aws-cdk-lib/aws-sns';
import { EmailSubscription } from 'aws-cdk-lib/aws-sns-subscriptions';
import { Queue, QueueEncryption } from 'aws-cdk-lib/aws-sqs';
import { Construct } from 'constructs';
import { type Config, resourceName } from './config.ts';
import { excuse } from './exceptions.ts';

const period = Duration.minutes(5);

/** One log for all functions, the queue of failed events, and the alarms that mail the admin. */
export class Monitoring extends Construct {
  readonly logGroup: LogGroup;
  readonly failedEvents: Queue;
  private readonly topic: Topic;

  constructor(
    scope: Construct,
    private readonly config: Config,
  ) {
    super(scope, 'Monitoring');
    // A fixed name would block the next deploy if Lambda's last lines made the group again after a destroy.
    this.logGroup = new LogGroup(this, 'Log', {
      retention: RetentionDays.ONE_MONTH,
      removalPolicy: RemovalPolicy.DESTROY,
    });
    this.failedEvents = new Queue(this, 'FailedEvents', {
      retentionPeriod: Duration.days(14),
      encryption: QueueEncryption.SQS_MANAGED,
      enforceSSL: true,
    });
    excuse(this.failedEvents, { SQS3: 'This is the dead-letter queue.' });

    // Not encrypted: CloudWatch cannot publish through the AWS-managed key, and alarms hold nothing private.
    this.topic = new Topic(this, 'Alarms', { enforceSSL: true });
    this.topic.addSubscription(new EmailSubscription(config.adminEmail));
    // `enforceSSL` replaces the default policy, which is what lets CloudWatch publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal('cloudwatch.amazonaws.com')],
        actions: ['sns:Publish'],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { 'aws:SourceAccount': Stack.of(this).account } },
      }),
    );

    this.alarm('failed-events', 'A step or a timed run failed for good, and its event is in the queue.', {
      metric: this.failedEvents.metricApproximateNumberOfMessagesVisible({ period }),
    });
    this.alarm('errors', 'A function logged an error.', {
      metric: this.countLines('Errors', FilterPattern.stringValue('$.level', '=', 'error')),
    });
    this.alarm('overdue', 'A post or another step is more than 15 minutes late.', {
      metric: this.countLines('Overdue', FilterPattern.numberValue('$.overdue', '>', 0)),
    });
  }

  watch({ api, step, sweep }: Record<'api' | 'step' | 'sweep', IFunction>): void {
    // A call that Lambda turns away is no error, and leaves no line in the log.
    this.alarm('throttles', 'Lambda turned calls away, because the account had no execution free.', {
      metric: new MathExpression({
        expression: 'SUM([api, step])',
        usingMetrics: { api: api.metricThrottles(), step: step.metricThrottles() },
        period,
      }),
    });
    this.alarm('api-crashes', 'The API function timed out or crashed.', {
      metric: api.metricErrors({ period }),
    });
    this.alarm('sweep-stopped', 'The sweep has not run for an hour, so late posts go unnoticed.', {
      metric: sweep.metricInvocations({ period: Duration.hours(1) }),
      comparisonOperator: ComparisonOperator.LESS_THAN_THRESHOLD,
      treatMissingData: TreatMissingData.BREACHING,
    });
  }

  /** The function with which CDK empties buckets would otherwise keep a log of its own for ever. */
  adoptBucketEmptier(): void {
    const provider = Stack.of(this).node.findChild('Custom::S3AutoDeleteObjectsCustomResourceProvider');
    const handler = provider.node.findChild('Handler') as CfnResource;
    handler.addPropertyOverride('LoggingConfig.LogGroup', this.logGroup.logGroupName);
  }

  /** With no default value, the metric exists, and is billed, only in hours that have such a line. */
  private countLines(metricName: string, filterPattern: IFilterPattern) {
    return this.logGroup
      .addMetricFilter(metricName, { metricNamespace: resourceName(this.config), metricName, filterPattern })
      .metric({ period, statistic: 'Sum' });
  }

  private alarm(
    name: string,
    meaning: string,
    props: Pick<AlarmProps, 'metric'> & Partial<AlarmProps>,
  ): void {
    new Alarm(this, name, {
      alarmName: resourceName(this.config, name),
      alarmDescription: `${meaning} See "Alarms" in docs/deploy.md.`,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...props,
    }).addAlarmAction(new SnsAction(this.topic));
  }
}
