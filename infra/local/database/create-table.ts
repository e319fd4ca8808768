import { setTimeout as sleep } from 'node:timers/promises';
import {
  type AttributeDefinition,
  CreateTableCommand,
  type CreateTableInput,
  DescribeTableCommand,
  type DynamoDBClient,
  type KeySchemaElement,
  ResourceNotFoundException,
} from '@aws-sdk/client-dynamodb';
import {
  GLOBAL_INDEXES,
  LOCAL_INDEXES,
  SUMMARY_ATTRIBUTE,
  TABLE_KEY,
} from '../../../functions/platform/table/definition.ts';

const keySchema = (key: { partition: string; sort: string }): KeySchemaElement[] => [
  { AttributeName: key.partition, KeyType: 'HASH' },
  { AttributeName: key.sort, KeyType: 'RANGE' },
];

const attribute = (name: string, type: 'S' | 'N' = 'S'): AttributeDefinition => ({
  AttributeName: name,
  AttributeType: type,
});

const definition = (TableName: string): CreateTableInput => ({
  TableName,
  BillingMode: 'PAY_PER_REQUEST',
  KeySchema: keySchema(TABLE_KEY),
  AttributeDefinitions: [
    ...[TABLE_KEY.partition, TABLE_KEY.sort, ...LOCAL_INDEXES].map((name) => attribute(name)),
    ...Object.values(GLOBAL_INDEXES).flatMap((key) => [
      attribute(key.partition),
      attribute(key.sort, key.sortType),
    ]),
  ],
  LocalSecondaryIndexes: LOCAL_INDEXES.map((name) => ({
    IndexName: name,
    KeySchema: keySchema({ partition: TABLE_KEY.partition, sort: name }),
    Projection: { ProjectionType: 'INCLUDE', NonKeyAttributes: [SUMMARY_ATTRIBUTE] },
  })),
  GlobalSecondaryIndexes: Object.entries(GLOBAL_INDEXES).map(([name, key]) => ({
    IndexName: name,
    KeySchema: keySchema(key),
    Projection: { ProjectionType: 'KEYS_ONLY' },
  })),
});

export async function ensureTable(client: DynamoDBClient, TableName: string): Promise<void> {
  const status = () =>
    client.send(new DescribeTableCommand({ TableName })).then(
      ({ Table }) => Table?.TableStatus,
      (error) => {
        if (!(error instanceof ResourceNotFoundException)) throw error;
      },
    );
  if ((await status()) === 'ACTIVE') return;
  await client.send(new CreateTableCommand(definition(TableName)));
  while ((await status()) !== 'ACTIVE') await sleep(2);
}
