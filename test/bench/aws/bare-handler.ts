import { DynamoDBClient, GetItemCommand } from '@aws-sdk/client-dynamodb';

const client = new DynamoDBClient({});

/** The baseline for cold starts: the least that any function with a table must do. */
export async function handler() {
  const Key = { pk: { S: 'BARE' }, sk: { S: 'BARE' } };
  await client.send(new GetItemCommand({ TableName: process.env.TABLE_NAME, Key }));
}
