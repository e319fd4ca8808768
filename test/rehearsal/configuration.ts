import { readConfig } from '../../infra/aws/config.ts';

/** A production environment with every default but `changes`. */
export const rehearsedConfig = (changes = {}) => ({
  ...readConfig(
    { prod: { region: 'us-east-1', adminEmail: 'admin@reprise.example', sender: 'mail@reprise.example' } },
    'prod',
  ),
  ...changes,
});
