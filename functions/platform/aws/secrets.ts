import { GetSecretValueCommand, SecretsManagerClient } from '@aws-sdk/client-secrets-manager';
import { GetParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { type Clock, MINUTE } from '../clock.ts';
import type { Log } from '../log.ts';
import { CLIENT_CONFIG, unless } from './client-config.ts';

const PARAMETER_LIFE = 5 * MINUTE;

export async function readSecret(SecretId: string): Promise<string> {
  const client = new SecretsManagerClient(CLIENT_CONFIG);
  const { SecretString } = await client.send(new GetSecretValueCommand({ SecretId }));
  if (!SecretString) throw new Error(`The secret ${SecretId} holds no text.`);
  return SecretString;
}

/**
 * A parameter that the operator may set, change or delete at any time. A failed read never passes for an
 * absent parameter: it keeps the last value, or throws if there is none.
 */
export function watchParameter<T>(
  { clock, log }: { clock: Clock; log: Log },
  Name: string,
  parse: (value: string) => T | undefined,
): () => Promise<T | undefined> {
  const client = new SSMClient(CLIENT_CONFIG);
  let known: { value: T | undefined; readAt: number } | undefined;
  return async () => {
    if (known && clock.now() < known.readAt + PARAMETER_LIFE) return known.value;
    try {
      const command = new GetParameterCommand({ Name, WithDecryption: true });
      const text = (await unless('ParameterNotFound', client.send(command)))?.Parameter?.Value;
      known = { value: text === undefined ? undefined : parse(text), readAt: clock.now() };
    } catch (error) {
      if (!known) throw error;
      log.warn('Could not read a parameter again', { name: Name, cause: String(error) });
    }
    return known.value;
  };
}
