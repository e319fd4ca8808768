import { runSimulation } from '@cloud-copilot/iam-simulate';
import { ACCOUNT } from './template.ts';

/** Judges requests by the policies in the template, and remembers which grants were needed. */
export function createIam(world) {
  const verdicts = new Map();
  const used = new Set();

  const roleOf = (arn) => world.template.all('AWS::IAM::Role').find(({ Arn }) => Arn === arn);
  const policiesOf = (arn) =>
    world.template
      .all('AWS::IAM::Policy')
      .filter(({ Roles }) => Roles.includes(roleOf(arn)?.Ref))
      .map(({ PolicyName, PolicyDocument }) => ({ name: PolicyName, policy: PolicyDocument }));

  /** The policy on a bucket, queue or topic, which may deny what a role allows. */
  function resourcePolicyOf(resource) {
    const documents = ['AWS::S3::BucketPolicy', 'AWS::SQS::QueuePolicy', 'AWS::SNS::TopicPolicy']
      .flatMap(world.template.all)
      .map(({ PolicyDocument }) => PolicyDocument);
    const [root] = resource.split('/');
    return documents.find(({ Statement }) =>
      Statement.some(({ Resource }) => [Resource].flat().includes(root)),
    );
  }

  async function simulate({ principal, action, resource, context = {} }) {
    const response = await runSimulation(
      {
        request: {
          principal,
          action,
          resource: { resource, accountId: ACCOUNT },
          contextVariables: { 'aws:SecureTransport': 'true', ...context },
        },
        identityPolicies: policiesOf(principal),
        resourcePolicy:
          action === 'sts:AssumeRole'
            ? roleOf(resource)?.AssumeRolePolicyDocument
            : resourcePolicyOf(resource),
        serviceControlPolicies: [],
        resourceControlPolicies: [],
      },
      {},
    );
    if (response.resultType === 'error')
      throw new Error(`${action} on ${resource}: ${JSON.stringify(response.errors)}`);
    return response.overallResult === 'Allowed';
  }

  return {
    /** Answers whether it may; if not, that is a fault. */
    async allows(request) {
      const key = JSON.stringify(request);
      if (!verdicts.has(key)) verdicts.set(key, simulate(request));
      const isAllowed = await verdicts.get(key);
      if (isAllowed) used.add(`${request.principal} ${request.action}`);
      else world.fault(`${request.principal} is not allowed ${request.action} on ${request.resource}.`);
      return isAllowed;
    },
    forgetVerdicts: () => verdicts.clear(),
    unusedBy(roleArn) {
      const granted = policiesOf(roleArn).flatMap(({ policy }) =>
        policy.Statement.flatMap(({ Action }) => Action),
      );
      return [...new Set(granted)].filter((action) => !used.has(`${roleArn} ${action}`));
    },
  };
}
