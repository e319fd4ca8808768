import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { derivedId, sha256 } from '../../../functions/platform/ids.ts';

export const ACCOUNT = '123456789012';

export const generatedSecret = (arn) => sha256(arn);

/** What CloudFormation would answer for a resource: its `Ref`, and the attributes that the stack uses. */
function identify(id, { Type, Properties = {} }, region, resolve) {
  const made = `${id.slice(0, 24)}-${derivedId(id).slice(0, 8)}`.toLowerCase();
  const arn = (service, resource) => `arn:aws:${service}:${region}:${ACCOUNT}:${resource}`;
  const named = (Ref, Arn, more = {}) => ({ Ref, Arn, ...more });
  switch (Type) {
    case 'AWS::DynamoDB::Table':
      return named(made, arn('dynamodb', `table/${made}`));
    case 'AWS::S3::Bucket':
      return named(made, `arn:aws:s3:::${made}`, {
        RegionalDomainName: `${made}.s3.${region}.amazonaws.com`,
      });
    case 'AWS::IAM::Role':
      return named(made, `arn:aws:iam::${ACCOUNT}:role/${made}`);
    case 'AWS::Lambda::Function': {
      const name = resolve(Properties.FunctionName) ?? made;
      return named(name, arn('lambda', `function:${name}`));
    }
    case 'AWS::Scheduler::ScheduleGroup':
      return named(Properties.Name, arn('scheduler', `schedule-group/${Properties.Name}`));
    case 'AWS::SES::ConfigurationSet':
      return { Ref: Properties.Name };
    case 'AWS::SecretsManager::Secret':
      return { Ref: arn('secretsmanager', `secret:${made}-AbC123`) };
    case 'AWS::SQS::Queue':
      return named(`https://sqs.${region}.amazonaws.com/${ACCOUNT}/${made}`, arn('sqs', made));
    case 'AWS::SNS::Topic':
      return { Ref: arn('sns', made) };
    case 'AWS::Logs::LogGroup':
      return named(made, arn('logs', `log-group:${made}:*`));
    case 'AWS::Events::Rule':
      return named(made, arn('events', `rule/${made}`));
    case 'AWS::CloudFront::Distribution':
      return { Ref: made, DomainName: 'd111111abcdef8.cloudfront.net' };
    case 'AWS::CloudFront::Function':
      return { Ref: made, FunctionARN: made };
    default:
      return { Ref: made, Id: made };
  }
}

/** A synthesised template with its references filled in, as if it had been deployed. */
export function readTemplate({ directory, stackName, region }, edit = (_template) => {}) {
  const template = JSON.parse(readFileSync(join(directory, `${stackName}.template.json`), 'utf8'));
  edit(template);
  const pseudo = {
    'AWS::AccountId': ACCOUNT,
    'AWS::Partition': 'aws',
    'AWS::Region': region,
    'AWS::URLSuffix': 'amazonaws.com',
  };
  const identity = (id) => identify(id, template.Resources[id], region, resolve);
  const intrinsics = {
    Ref: (id) => pseudo[id] ?? identity(id).Ref,
    'Fn::GetAtt': ([id, attribute]) => identity(id)[attribute] ?? `${id}.${attribute}`,
    'Fn::Join': ([glue, parts]) => parts.join(glue),
    'Fn::Split': ([glue, text]) => text.split(glue),
    'Fn::Select': ([index, items]) => items[index],
    'Fn::Sub': (text) => text.replace(/\$\{(.+?)\}/g, (_, id) => intrinsics.Ref(id)),
  };

  function resolve(value) {
    if (Array.isArray(value)) return value.map(resolve);
    if (value === null || typeof value !== 'object') return value;
    const [key = ''] = Object.keys(value);
    if (key === 'Ref' || key.startsWith('Fn::')) return intrinsics[key](resolve(value[key]));
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, resolve(inner)]));
  }

  const resources = Object.entries(template.Resources).map(([id, { Type, Properties }]) => ({
    ...resolve(Properties),
    ...identity(id),
    resourceType: Type,
  }));
  return {
    region,
    /** Each has its properties, its `Ref` and its attributes. */
    all: (type) => resources.filter(({ resourceType }) => resourceType === type),
    output: (name) => resolve(template.Outputs[name].Value),
    assetFolder: (s3Key) => join(directory, `asset.${s3Key.replace(/\.zip$/, '')}`),
  };
}
