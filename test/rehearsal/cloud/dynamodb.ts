import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';
import { SECOND } from '../../../functions/platform/clock.ts';
import { forward, refusal } from './replies.ts';
import { closer } from './serve.ts';
import { createTableMeter } from './table-units.ts';
import { ACCOUNT } from './template.ts';

/** A throwaway dynalite, in memory, with the table as the template defines it and a partition's limit on writes. */
export async function startDynamoDb(world) {
  const server = dynalite({ createTableMs: 0 }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const { region } = world.template;
  const credentials = { accessKeyId: 'operator', secretAccessKey: 'dummy' };
  const client = new DynamoDB({ endpoint: `http://127.0.0.1:${port}`, region, credentials });
  const [table] = world.template.all('AWS::DynamoDB::Table');

  async function createTable(TableName) {
    const { KeySchema, AttributeDefinitions, BillingMode, LocalSecondaryIndexes, GlobalSecondaryIndexes } =
      table;
    const indexes = { LocalSecondaryIndexes, GlobalSecondaryIndexes };
    await client.createTable({ TableName, KeySchema, AttributeDefinitions, BillingMode, ...indexes });
    while ((await client.describeTable({ TableName })).Table.TableStatus !== 'ACTIVE') await sleep(2);
  }

  async function items(TableName = table.Ref) {
    const all = [];
    let ExclusiveStartKey;
    do {
      const page = await client.scan({ TableName, ExclusiveStartKey });
      all.push(...page.Items);
      ExclusiveStartKey = page.LastEvaluatedKey;
    } while (ExclusiveStartKey);
    return all;
  }

  const limits = { writeUnitsPerSecond: 1000 };
  const counts = { throttled: 0 };
  const unitsOf = createTableMeter(table);
  const spending = new Map();

  /** The units that a partition has used and not yet earned back. It can save up one second's. */
  function spend(partition, units) {
    const now = world.clock.now();
    const { spent = 0, at = now } = spending.get(partition) ?? {};
    const left = Math.max(0, spent - ((now - at) / SECOND) * limits.writeUnitsPerSecond) + units;
    spending.set(partition, { spent: left, at: now });
    return left;
  }

  async function answer(request, action, input) {
    const partition = /Put|Update|Delete/.test(action) && (input.Key ?? input.Item).pk.S;
    if (partition && spend(partition, 0) >= limits.writeUnitsPerSecond) {
      counts.throttled++;
      return refusal(
        400,
        'ThrottlingException',
        'Throughput exceeds the current capacity of your table or index.',
      );
    }
    const reply = await forward(port, request);
    const units = unitsOf({ action, input, reply });
    if (partition) spend(partition, units.writes);
    return { ...reply, units };
  }

  await createTable(table.Ref);
  const closeServer = closer(server);
  return {
    items,
    limits,
    counts,
    /** As a point-in-time restore does: into a new table. */
    async restore(TableName, backup) {
      await createTable(TableName);
      for (const Item of backup) await client.putItem({ TableName, Item });
    },
    take(request) {
      const input = JSON.parse(request.bytes);
      const index = input.IndexName ? `/index/${input.IndexName}` : '';
      const action = `dynamodb:${request.headers['x-amz-target'].split('.')[1]}`;
      const resource = `arn:aws:dynamodb:${region}:${ACCOUNT}:table/${input.TableName}${index}`;
      return { needs: [{ action, resource }], input, answer: () => answer(request, action, input) };
    },
    close() {
      client.destroy();
      closeServer();
    },
  };
}
