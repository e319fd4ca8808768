import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { DynamoDB } from '@aws-sdk/client-dynamodb';
import dynalite from 'dynalite';
import { forward } from './replies.ts';
import { closer } from './serve.ts';
import { ACCOUNT } from './template.ts';

/** A throwaway dynalite, in memory, with the table as the template defines it. */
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

  await createTable(table.Ref);
  const closeServer = closer(server);
  return {
    items,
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
      return { needs: [{ action, resource }], input, answer: () => forward(port, request) };
    },
    close() {
      client.destroy();
      closeServer();
    },
  };
}
