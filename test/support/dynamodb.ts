import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DynamoDB, paginateScan } from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';
import internals from 'dynalite/db/index.js';
import {
  GLOBAL_INDEXES,
  LOCAL_INDEXES,
  SUMMARY_ATTRIBUTE,
  TABLE_KEY,
} from '../../functions/platform/table/definition.ts';
import { dynamoTable } from '../../functions/platform/table/dynamo-table.ts';
import { rowOf } from '../../infra/local/database/typed-items.ts';
import { closeServer } from '../../infra/local/http/close-server.ts';

const TableName = 'reprise';
const { createKey, queryTable } = internals;

// Reading whole items through an index crashes dynalite if one is deleted meanwhile.
internals.queryTable = (store, table, request, range, isLocal, wantsWholeItems, startKeyNames, done) =>
  queryTable(store, table, request, range, isLocal, false, startKeyNames, async (error, page) => {
    if (!wantsWholeItems || !page?.Items) return done(error, page);
    const keys = page.Items.map((row) => `item-${TableName}~${createKey(row, table)}`);
    const Items = (await store.db.getMany(keys)).filter(Boolean);
    done(null, { ...page, Items, Count: Items.length });
  });

const keySchema = (key) => [
  { AttributeName: key.partition, KeyType: 'HASH' },
  { AttributeName: key.sort, KeyType: 'RANGE' },
];

const attribute = (name, type = 'S') => ({
  AttributeName: name,
  AttributeType: type,
});

const definition = () => ({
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

/** The adapter that AWS uses, through the real SDK, on a dynalite in memory. */
export async function openDynamoDb() {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const server = dynalite({ createTableMs: 0 });
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const client = new DynamoDB({
    endpoint: `http://127.0.0.1:${server.address().port}`,
    region: 'local',
    credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
    defaultsMode: 'standard',
  });
  await client.createTable(definition());
  while ((await client.describeTable({ TableName })).Table.TableStatus !== 'ACTIVE') await sleep(2);
  return {
    client,
    table: dynamoTable(client, TableName),
    async *rows() {
      for await (const { Items } of paginateScan({ client }, { TableName })) yield* Items.map(rowOf);
    },
    ping: () => client.describeTable({ TableName }),
    lastFailure: () => undefined,
    async close() {
      await closeServer(server);
      client.destroy();
    },
  };
}
