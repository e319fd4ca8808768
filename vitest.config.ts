import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// A zone far from UTC, so that code which leans on the machine's zone fails its tests.
const env = { AWS_EC2_METADATA_DISABLED: 'true', TZ: 'Pacific/Chatham' };

export default defineConfig({
  test: {
    env,
    // By default one of two cores would idle. Files share a worker's modules, since loading them is slow.
    maxWorkers: Math.min(availableParallelism(), 8),
    isolate: false,
    silent: 'passed-only',
    testTimeout: 90_000,
    hookTimeout: 90_000,
    projects: [
      { extends: true, test: { name: 'node', include: ['test/**/*.test.ts'], exclude: ['test/browser/**'] } },
      {
        extends: true,
        test: {
          // The main journeys once more, through the adapter that AWS uses.
          name: 'dynamodb',
          env: { ...env, TEST_DATABASE: 'dynamodb' },
          include: [
            'test/{accounts,posts,publishing,queue,reminders,repeats,replies}/**/*.test.ts',
            'test/app/my-data.test.ts',
          ],
        },
      },
      {
        extends: true,
        test: {
          name: 'browser',
          include: ['test/browser/**/*.test.ts'],
          globalSetup: 'test/browser/support/build-app.ts',
          expect: { poll: { timeout: 20_000 } },
        },
      },
    ],
  },
});
