import { DeleteItemCommand, type DynamoDBClient, paginateScan } from '@aws-sdk/client-dynamodb';
import { TABLE_KEY, TTL_ATTRIBUTE } from '../../../functions/platform/table/definition.ts';
import { TABLE_NAME } from './database.ts';

/** DynamoDB removes expired rows by itself, and dynalite does not. */
export async function removeExpired(client: DynamoDBClient, now: number): Promise<void> {
  const hasExpired = `${TTL_ATTRIBUTE} < :now`;
  const common = { TableName: TABLE_NAME, ExpressionAttributeValues: { ':now': { N: `${now / 1000}` } } };
  const keysOnly = { ProjectionExpression: `${TABLE_KEY.partition}, ${TABLE_KEY.sort}` };
  const pages = paginateScan(
    { client, pageSize: 200 },
    { ...common, ...keysOnly, FilterExpression: hasExpired },
  );
  for await (const { Items = [] } of pages) {
    for (const Key of Items) {
      await client
        .send(new DeleteItemCommand({ ...common, Key, ConditionExpression: hasExpired }))
        .catch((error) => {
          if (error.name !== 'ConditionalCheckFailedException') throw error;
        });
    }
  }
}
