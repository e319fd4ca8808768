import { Stack } from 'aws-cdk-lib';
import type { ILogGroup } from 'aws-cdk-lib/aws-logs';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import { BucketDeployment, CacheControl, Source } from 'aws-cdk-lib/aws-s3-deployment';
import type { Construct } from 'constructs';
import { excuse } from './exceptions.ts';

const HASHED = 'assets/*';

/**
 * Nothing is pruned: each upload would erase the other's files, and a tab that was opened before an upgrade
 * still loads its own. Files without a hash are revalidated, so no invalidation is needed.
 */
export function uploadWebFiles(
  scope: Construct,
  directory: string,
  bucket: Bucket,
  logGroup: ILogGroup,
): void {
  const common = {
    sources: [Source.asset(directory)],
    destinationBucket: bucket,
    prune: false,
    memoryLimit: 512,
    logGroup,
  };
  const hashed = new BucketDeployment(scope, 'HashedFiles', {
    ...common,
    exclude: ['*'],
    include: [HASHED],
    cacheControl: [CacheControl.fromString('public, max-age=31536000, immutable')],
  });
  const entry = new BucketDeployment(scope, 'EntryFiles', {
    ...common,
    exclude: [HASHED],
    cacheControl: [CacheControl.noCache()],
  });
  // A page must never go up before the files that it names.
  entry.node.addDependency(hashed);

  const reason = 'CDK defines this function, which runs only during a deploy.';
  for (const child of Stack.of(scope).node.children) {
    if (child.node.id.startsWith('Custom::CDKBucketDeployment'))
      excuse(child, { IAM4: reason, IAM5: reason, L1: reason });
  }
}
