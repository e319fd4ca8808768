import { Duration, RemovalPolicy } from 'aws-cdk-lib';
import { AttributeType, BillingMode, ProjectionType, Table } from 'aws-cdk-lib/aws-dynamodb';
import { BlockPublicAccess, Bucket, HttpMethods, type IBucket } from 'aws-cdk-lib/aws-s3';
import { Secret } from 'aws-cdk-lib/aws-secretsmanager';
import { Construct } from 'constructs';
import { INCOMING_FOLDER } from '../../functions/platform/file-store.ts';
import {
  GLOBAL_INDEXES,
  LOCAL_INDEXES,
  SUMMARY_ATTRIBUTE,
  TABLE_KEY,
  TTL_ATTRIBUTE,
} from '../../functions/platform/table/definition.ts';
import type { Config } from './config.ts';
import { excuse } from './exceptions.ts';

const text = (name: string) => ({ name, type: AttributeType.STRING });

function createTable(scope: Construct, id: string, { keepsData }: Config, tableName?: string): Table {
  const table = new Table(scope, id, {
    tableName,
    partitionKey: text(TABLE_KEY.partition),
    sortKey: text(TABLE_KEY.sort),
    timeToLiveAttribute: TTL_ATTRIBUTE,
    billingMode: BillingMode.PAY_PER_REQUEST,
    deletionProtection: keepsData,
    pointInTimeRecoverySpecification: { pointInTimeRecoveryEnabled: keepsData },
    // A rollback could not delete a protected table, and would be stuck. With no fixed name, it blocks nothing.
    removalPolicy: keepsData ? RemovalPolicy.RETAIN : RemovalPolicy.DESTROY,
  });
  for (const indexName of LOCAL_INDEXES) {
    table.addLocalSecondaryIndex({
      indexName,
      sortKey: text(indexName),
      projectionType: ProjectionType.INCLUDE,
      nonKeyAttributes: [SUMMARY_ATTRIBUTE],
    });
  }
  for (const [indexName, { partition, sort, sortType }] of Object.entries(GLOBAL_INDEXES)) {
    table.addGlobalSecondaryIndex({
      indexName,
      partitionKey: text(partition),
      sortKey: { name: sort, type: sortType === 'N' ? AttributeType.NUMBER : AttributeType.STRING },
      projectionType: ProjectionType.KEYS_ONLY,
    });
  }
  if (!keepsData) excuse(table, { DDB3: 'This environment is configured not to keep its data.' });
  return table;
}

/** Plain RETAIN would also keep what a failed first deploy leaves behind. */
const removalPolicyOf = ({ keepsData }: Config) =>
  keepsData ? RemovalPolicy.RETAIN_ON_UPDATE_OR_DELETE : RemovalPolicy.DESTROY;

function createMedia(scope: Construct, config: Config): IBucket {
  const media = new Bucket(scope, 'Media', {
    blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
    enforceSSL: true,
    cors: [
      {
        // The distribution's policy names this bucket, so naming the distribution here would be a cycle.
        // The signature in each address is the guard.
        allowedOrigins: [`https://${config.domain?.name ?? '*.cloudfront.net'}`],
        allowedMethods: [HttpMethods.GET, HttpMethods.PUT],
        allowedHeaders: ['*'],
      },
    ],
    lifecycleRules: [{ prefix: `${INCOMING_FOLDER}/`, expiration: Duration.days(1) }],
    autoDeleteObjects: !config.keepsData,
    removalPolicy: removalPolicyOf(config),
  });
  excuse(media, { S1: 'Only addresses that the API signs for a file’s owner reach it.' });
  return media;
}

function createRootSecret(scope: Construct, config: Config): Secret {
  const secret = new Secret(scope, 'RootSecret', {
    description: `Reprise ${config.name}: encrypts Reddit tokens and signs links. Keep it as long as the table.`,
    // A change to these two settings makes CloudFormation generate a new secret.
    generateSecretString: { passwordLength: 64, excludePunctuation: true },
    removalPolicy: removalPolicyOf(config),
  });
  excuse(secret, { SMG4: 'Rotation would void every stored token, link and push subscription.' });
  return secret;
}

/** All that cannot be built again. Renaming or moving one of these constructs replaces it with an empty one. */
export class Data extends Construct {
  /** The stack's own table, or the restored or retained one that stands in for it. */
  readonly tableName: string;
  readonly media: IBucket;
  readonly rootSecretArn: string;

  constructor(scope: Construct, config: Config) {
    super(scope, 'Data');
    const { retained, restore, importedTable } = config;
    const tableName = retained?.table ?? createTable(this, 'Table', config).tableName;
    this.tableName = restore?.table ?? tableName;
    // Nothing refers to it, because an import may make no other change to the stack.
    if (importedTable) createTable(this, `Imported-${importedTable}`, config, importedTable);
    this.media = retained
      ? Bucket.fromBucketName(this, 'Media', retained.mediaBucket)
      : createMedia(this, config);
    this.rootSecretArn = retained?.rootSecret ?? createRootSecret(this, config).secretArn;
  }
}
