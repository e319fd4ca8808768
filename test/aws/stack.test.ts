import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CfnResource } from 'aws-cdk-lib';
import { Match, Template } from 'aws-cdk-lib/assertions';
import { Bucket } from 'aws-cdk-lib/aws-s3';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { createAssembly } from '../../infra/aws/assembly.ts';
import { readConfig } from '../../infra/aws/config.ts';
import { environments } from '../../infra/aws/environments.ts';
import { FUNCTION_NAMES } from '../../infra/aws/function-specs.ts';

const base = { region: 'eu-west-1', adminEmail: 'admin@reprise.example', sender: 'mail@reprise.example' };
const SAMPLES = {
  scratch: { ...base, keepsData: false, verifySender: 'address' },
  live: base,
  everything: {
    ...base,
    signup: 'open',
    verifySender: 'domain',
    maxWaiting: 0,
    maxMemory: 512,
    domain: {
      name: 'posts.reprise.example',
      certificateArn: 'arn:aws:acm:us-east-1:123456789012:certificate/11111111-2222-3333-4444-555555555555',
    },
    restore: { table: 'restored', backupTime: '2026-01-31T09:00:00+01:00' },
  },
};

const retained = {
  table: 'left-behind',
  mediaBucket: 'left-behind-media',
  rootSecret: 'arn:aws:secretsmanager:eu-west-1:123456789012:secret:DataRootSecret-x1-AbC123',
};

const folder = mkdtempSync(join(tmpdir(), 'reprise-stack-'));
const assemble = (config) =>
  createAssembly(config, { bundles: folder, web: join(folder, 'web') }, join(folder, 'cdk.out'));
const templates = {};
const resourcesOf = (name, type = '') =>
  Object.entries(templates[name].toJSON().Resources).filter(([, { Type }]) => Type.startsWith(type));
const propertiesOf = (name, type) => resourcesOf(name, type).map(([, { Properties }]) => Properties);

beforeAll(() => {
  // The rehearsal runs the real bundles.
  for (const name of [...FUNCTION_NAMES, 'web']) {
    mkdirSync(join(folder, name));
    writeFileSync(join(folder, name, 'index.mjs'), name);
  }
  for (const name of Object.keys(SAMPLES))
    templates[name] = Template.fromStack(assemble(readConfig(SAMPLES, name)).stack);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe('the checks of synth', () => {
  it.each(Object.keys(environments))('pass for the %s environment, which has no dependency cycle', (name) => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    Template.fromStack(assemble(readConfig(environments, name)).stack).resourceCountIs(
      'AWS::DynamoDB::Table',
      1,
    );
  });

  it('include cdk-nag and the template validator', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {});
    const { app, stack } = assemble(readConfig(SAMPLES, 'live'));
    new Bucket(stack, 'Careless');
    new CfnResource(stack, 'Misspelt', { type: 'AWS::SQS::Queue', properties: { QueueNam: 'x' } });
    expect(() => app.synth()).toThrow();
    const report = readFileSync(join(app.outdir, 'validation-report.json'), 'utf8');
    expect(report).toMatch(/AwsSolutions-S10/);
    expect(report).toMatch(/QueueNam\b/);
  });
});

describe('data', () => {
  const HOLDERS = ['DataTableFDBAD0F2', 'DataMedia56AA92A6', 'DataRootSecretAC75EECE'];

  it.each(Object.keys(SAMPLES))('keeps its logical ids in %s, or a deploy would replace it', (name) => {
    expect(resourcesOf(name).map(([id]) => id)).toEqual(expect.arrayContaining(HOLDERS));
  });

  it('keeps the keys and local indexes whose change would replace the table', () => {
    const [{ KeySchema, LocalSecondaryIndexes }] = propertiesOf('live', 'AWS::DynamoDB::Table');
    const keysOf = (schema) => schema.map(({ AttributeName }) => AttributeName).join();
    const indexes = LocalSecondaryIndexes.map(
      ({ IndexName, KeySchema, Projection }) =>
        `${IndexName} ${keysOf(KeySchema)} ${Object.values(Projection)}`,
    );
    expect([keysOf(KeySchema), ...indexes]).toEqual([
      'pk,sk',
      ...['byTitle', 'byDate', 'byState', 'byAttemptsLeft', 'byLookup'].map(
        (name) => `${name} pk,${name} summary,INCLUDE`,
      ),
    ]);
  });

  it('keeps the settings whose change would replace the root secret', () => {
    const [{ GenerateSecretString, Name }] = propertiesOf('live', 'AWS::SecretsManager::Secret');
    expect([GenerateSecretString, Name]).toEqual([
      { ExcludePunctuation: true, PasswordLength: 64 },
      undefined,
    ]);
  });

  it('is all that outlives a production stack', () => {
    const kept = resourcesOf('live').filter(
      ([, { DeletionPolicy = 'Delete' }]) => DeletionPolicy !== 'Delete',
    );
    expect(kept.map(([id]) => id)).toEqual(HOLDERS);
    templates.live.hasResource('AWS::DynamoDB::Table', { DeletionPolicy: 'Retain' });
    templates.live.hasResourceProperties('AWS::DynamoDB::Table', {
      DeletionProtectionEnabled: true,
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
      TimeToLiveSpecification: { AttributeName: 'expiresAt', Enabled: true },
    });
    templates.live.resourceCountIs('Custom::S3AutoDeleteObjects', 1);
  });

  it('that was retained is used as it is, and its table can be imported with no other change', () => {
    const resourcesWith = (more) =>
      Template.fromStack(
        assemble(readConfig({ live: { ...base, retained, ...more } }, 'live')).stack,
      ).toJSON().Resources;
    const [before, after] = [resourcesWith({}), resourcesWith({ importedTable: retained.table })];
    expect(Object.keys(before).filter((id) => id.startsWith('Data'))).toEqual([]);
    const added = Object.keys(after).find((id) => !before[id]);
    const { [added]: imported, ...others } = after;
    expect(others).toEqual(before);
    const [own] = propertiesOf('live', 'AWS::DynamoDB::Table');
    expect(imported).toMatchObject({
      DeletionPolicy: 'Retain',
      Properties: { ...own, TableName: retained.table },
    });
  });

  it('goes with the stack where it is not to be kept', () => {
    expect(
      resourcesOf('scratch').filter(([, { DeletionPolicy = 'Delete' }]) => DeletionPolicy !== 'Delete'),
    ).toEqual([]);
    templates.scratch.resourceCountIs('Custom::S3AutoDeleteObjects', 2);
    templates.scratch.hasResourceProperties('AWS::DynamoDB::Table', { DeletionProtectionEnabled: false });
  });
});

describe('the stack', () => {
  it('shares no name between two environments', () => {
    const namesIn = (name) =>
      JSON.stringify(templates[name].toJSON().Resources).match(
        /"(Function|Alarm|Queue|Bucket|Table|Role|LogGroup|Topic)Name":"[^"]+"|"Name":"(reprise|eu-west)[^"]+"/g,
      );
    expect(namesIn('live').length).toBeGreaterThan(12);
    expect(namesIn('live').filter((name) => namesIn('scratch').includes(name))).toEqual([]);
  });

  it('has nothing that runs all the time or that a new account would refuse', () => {
    expect(resourcesOf('live', 'AWS::EC2')).toEqual([]);
    for (const lambda of propertiesOf('live', 'AWS::Lambda::Function')) {
      expect(lambda.ReservedConcurrentExecutions).toBeUndefined();
      expect(lambda.MemorySize).toBeLessThanOrEqual(3008);
    }
    templates.live.allResourcesProperties('AWS::DynamoDB::Table', { BillingMode: 'PAY_PER_REQUEST' });
  });

  it('asks for no more than maxMemory, in CDK’s own functions either', () => {
    const sizes = propertiesOf('everything', 'AWS::Lambda::Function').map(({ MemorySize }) => MemorySize);
    expect(Math.max(...sizes)).toBe(512);
  });

  it('lets logs expire, throttles the API and keeps buckets private', () => {
    templates.live.allResourcesProperties('AWS::Logs::LogGroup', { RetentionInDays: 30 });
    templates.live.allResourcesProperties('AWS::Lambda::Function', {
      LoggingConfig: { LogGroup: Match.anyValue() },
    });
    templates.live.hasResourceProperties('AWS::ApiGatewayV2::Stage', {
      StageName: '$default',
      DefaultRouteSettings: { ThrottlingRateLimit: 50, ThrottlingBurstLimit: 100 },
    });
    templates.live.allResourcesProperties('AWS::S3::Bucket', {
      PublicAccessBlockConfiguration: { BlockPublicPolicy: true, RestrictPublicBuckets: true },
    });
  });

  it('queues the failed events of every asynchronous function', () => {
    templates.live.resourcePropertiesCountIs(
      'AWS::Lambda::EventInvokeConfig',
      { DestinationConfig: { OnFailure: { Destination: Match.anyValue() } } },
      FUNCTION_NAMES.length - 1,
    );
  });

  it('mails the admin about every alarm, through a topic that CloudWatch may publish to', () => {
    const [[topic]] = resourcesOf('live', 'AWS::SNS::Topic');
    templates.live.allResourcesProperties('AWS::CloudWatch::Alarm', { AlarmActions: [{ Ref: topic }] });
    templates.live.hasResourceProperties('AWS::SNS::Subscription', { Endpoint: base.adminEmail });
    templates.live.hasResourceProperties('AWS::SNS::TopicPolicy', {
      PolicyDocument: {
        Statement: Match.arrayWith([
          Match.objectLike({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
        ]),
      },
    });
  });

  it('grants our functions no wildcard action and no wildcard resource', () => {
    const statements = resourcesOf('live', 'AWS::IAM::Policy')
      .filter(([id]) => !id.startsWith('Custom'))
      .flatMap(([, { Properties }]) => Properties.PolicyDocument.Statement);
    expect(statements.flatMap(({ Action }) => Action).filter((action) => action.includes('*'))).toEqual([]);
    expect(statements.flatMap(({ Resource }) => Resource)).not.toContain('*');
  });

  it('uses a domain of its own everywhere, and says which DNS records to add', () => {
    const { Outputs } = templates.everything.toJSON();
    expect(Outputs.RedditRedirectUri.Value).toBe('https://posts.reprise.example/api/reddit/callback');
    expect(Object.keys(Outputs)).toEqual(expect.arrayContaining(['DomainTarget', 'DkimRecord3']));
    templates.everything.hasResourceProperties('AWS::S3::Bucket', {
      CorsConfiguration: { CorsRules: [Match.objectLike({ AllowedOrigins: [Outputs.SiteUrl.Value] })] },
    });
  });

  it('is plain ASCII, since CloudFormation turns anything else into question marks', () => {
    expect(JSON.stringify(templates.everything.toJSON()).match(/.{20}[^ -~]/g)).toBeNull();
  });
});

describe('a wrong configuration', () => {
  const certificateArn = SAMPLES.everything.domain.certificateArn;

  it.each([
    [{ adminEmail: undefined }, 'prod.adminEmail must be a bare e-mail address'],
    [{ sender: 'Reprise <mail@example.com>' }, 'prod.sender must be a bare e-mail address'],
    [{ region: 'Ireland' }, 'prod.region must be an AWS region'],
    [{ signup: 'closed' }, 'prod.signup must be "invite" or "open"'],
    [{ signUp: 'open' }, 'prod has no setting "signUp"'],
    [{ maxWaiting: 1.5 }, 'prod.maxWaiting must be a whole number from 0 to 200'],
    [{ maxMemory: 256 }, 'prod.maxMemory must be a whole number from 512'],
    [
      { retained: { table: 'old' } },
      'prod.retained.mediaBucket must be the name of the earlier stack’s bucket',
    ],
    [{ retained: { ...retained, rootSecret: 'DataRootSecret' } }, 'must be the whole ARN'],
    [{ retained, region: 'us-east-1' }, 'must be in the environment’s region'],
    [{ retained, keepsData: false }, 'prod.keepsData must be true'],
    [{ importedTable: 'another', retained }, 'prod.importedTable must be the table in use'],
    [{ domain: 'example.com' }, 'prod.domain must be { name, certificateArn }'],
    [{ domain: { name: 'https://example.com', certificateArn } }, 'with no https://'],
    [{ domain: { name: 'example.com' } }, 'prod.domain.certificateArn must be'],
    [
      { domain: { name: 'example.com', certificateArn: certificateArn.replace('us-east', 'eu-west') } },
      'in us-east-1',
    ],
    [{ restore: { table: 'restored', backupTime: 'yesterday' } }, 'such as 2027-01-31T09:00:00Z'],
    [{ verifySender: 'domain' }, 'prod and other both verify reprise.example'],
    [{ domain: SAMPLES.everything.domain }, 'prod and other both use the domain'],
    [{ restore: SAMPLES.everything.restore }, 'prod and other both use the table'],
  ])('%j says what to change', (changes, sentence) => {
    expect(() => readConfig({ prod: { ...base, ...changes }, other: SAMPLES.everything }, 'prod')).toThrow(
      sentence,
    );
  });

  it('names the environments that there are', () => {
    expect(() => readConfig(SAMPLES, 'constructor')).toThrow('Use one of scratch, live, everything');
    expect(() => readConfig({ My_Env: base }, 'My_Env')).toThrow('rename "My_Env"');
  });
});
