import type { EnvironmentConfig } from './config.ts';

/** `npx cdk deploy -c env=NAME` deploys one of these. Put your own addresses in first: see docs/deploy.md. */
export const environments: Record<string, EnvironmentConfig> = {
  dev: {
    region: 'us-east-1',
    adminEmail: 'admin@example.com',
    sender: 'admin@example.com',
    verifySender: 'address',
    keepsData: false,
  },
  prod: {
    region: 'us-east-1',
    adminEmail: 'admin@example.com',
    sender: 'reprise@example.com',
    verifySender: 'domain',
  },
};
