import { json, refusal } from './replies.ts';
import { ACCOUNT, generatedSecret } from './template.ts';

const operationOf = ({ headers }) => headers['x-amz-target'].split('.')[1];

/** Holds the secrets that the template generates. */
export function createSecretsManager(world) {
  const secrets = new Map(
    world.template.all('AWS::SecretsManager::Secret').map(({ Ref }) => [Ref, generatedSecret(Ref)]),
  );
  return {
    secrets,
    take(request) {
      const { SecretId } = JSON.parse(request.bytes);
      return {
        needs: [{ action: `secretsmanager:${operationOf(request)}`, resource: SecretId }],
        answer: () =>
          secrets.has(SecretId)
            ? json({ ARN: SecretId, SecretString: secrets.get(SecretId) })
            : refusal(400, 'ResourceNotFoundException', 'There is no such secret.'),
      };
    },
  };
}

/** Holds the SecureString parameters that the operator sets. It starts empty. */
export function createParameterStore(world) {
  const parameters = new Map();
  return {
    parameters,
    take(request) {
      const { Name, WithDecryption } = JSON.parse(request.bytes);
      const resource = `arn:aws:ssm:${world.template.region}:${ACCOUNT}:parameter${Name}`;
      function answer() {
        if (!parameters.has(Name)) return refusal(400, 'ParameterNotFound', '');
        const Value = WithDecryption ? parameters.get(Name) : randomBytes(48).toString('base64');
        return json({ Parameter: { Name, Type: 'SecureString', Value } });
      }
      return { needs: [{ action: `ssm:${operationOf(request)}`, resource }], answer };
    },
  };
}
