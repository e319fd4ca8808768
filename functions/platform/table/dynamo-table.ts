import type { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import {
  DeleteCommand,
  DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  QueryCommand,
  UpdateCommand,
} from '@aws-sdk/lib-dynamodb';
import { isGlobalIndex, keyAttributesOf } from './definition.ts';
import type { Key, Query, Row, Table, Update } from './table.ts';

/** Hands out placeholders, since DynamoDB refuses reserved words and unused or empty placeholder maps. */
class Placeholders {
  private names: Record<string, string> | undefined;
  private values: Record<string, unknown> | undefined;
  private count = 0;

  name(attribute: string): string {
    const placeholder = `#n${this.count++}`;
    this.names = { ...this.names, [placeholder]: attribute };
    return placeholder;
  }

  value(value: unknown): string {
    const placeholder = `:v${this.count++}`;
    this.values = { ...this.values, [placeholder]: value };
    return placeholder;
  }

  equal(attribute: string, value: unknown): string {
    return `${this.name(attribute)} = ${this.value(value)}`;
  }

  with<T extends object>(expressions: T) {
    return { ...expressions, ExpressionAttributeNames: this.names, ExpressionAttributeValues: this.values };
  }
}

function versionCondition(expected: string | null | undefined) {
  if (expected === undefined) return {};
  if (expected === null) return { ConditionExpression: 'attribute_not_exists(pk)' };
  const placeholders = new Placeholders();
  return placeholders.with({ ConditionExpression: placeholders.equal('version', expected) });
}

function updateExpressions({ set = {}, add = {}, remove = [], ifPresent, ifEqual = {} }: Update) {
  const placeholders = new Placeholders();
  const clauses = {
    SET: Object.entries(set).map(([name, value]) => placeholders.equal(name, value)),
    ADD: Object.entries(add).map(
      ([name, value]) => `${placeholders.name(name)} ${placeholders.value(value)}`,
    ),
    REMOVE: remove.map((name) => placeholders.name(name)),
  };
  const conditions = Object.entries(ifEqual).map(([name, value]) => placeholders.equal(name, value));
  if (ifPresent) conditions.push(`attribute_exists(${placeholders.name(ifPresent)})`);
  return placeholders.with({
    UpdateExpression: Object.entries(clauses)
      .filter(([, parts]) => parts.length > 0)
      .map(([verb, parts]) => `${verb} ${parts.join(', ')}`)
      .join(' '),
    ConditionExpression: conditions.join(' AND ') || undefined,
  });
}

function keyCondition({ index, partition, prefix, between }: Query) {
  const placeholders = new Placeholders();
  const key = keyAttributesOf(index);
  const conditions = [placeholders.equal(key.partition, partition)];
  if (prefix) conditions.push(`begins_with(${placeholders.name(key.sort)}, ${placeholders.value(prefix)})`);
  if (between) {
    const [from, to] = between.map((end) => placeholders.value(end));
    conditions.push(`${placeholders.name(key.sort)} BETWEEN ${from} AND ${to}`);
  }
  return placeholders.with({ KeyConditionExpression: conditions.join(' AND ') });
}

async function ifConditionHolds<T>(write: Promise<T>): Promise<T | undefined> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof Error && error.name === 'ConditionalCheckFailedException') return undefined;
    throw error;
  }
}

const keyOf = ({ pk, sk }: Key): Key => ({ pk, sk });

/** DynamoDB wants exactly the key attributes of the table and of the index as a starting point. */
function startKey({ after, index }: Query) {
  if (!after) return undefined;
  const { partition, sort } = keyAttributesOf(index);
  return { ...keyOf(after), [partition]: after[partition], [sort]: after[sort] };
}

export function dynamoTable(client: DynamoDBClient, TableName: string): Table {
  const documents = DynamoDBDocumentClient.from(client, { marshallOptions: { removeUndefinedValues: true } });
  return {
    async get(key) {
      const { Item } = await documents.send(
        new GetCommand({ TableName, Key: keyOf(key), ConsistentRead: true }),
      );
      return Item as Row | undefined;
    },
    async put(row, expectedVersion) {
      const command = new PutCommand({ TableName, Item: row, ...versionCondition(expectedVersion) });
      return (await ifConditionHolds(documents.send(command))) !== undefined;
    },
    async delete(key, expectedVersion) {
      const command = new DeleteCommand({ TableName, Key: keyOf(key), ...versionCondition(expectedVersion) });
      return (await ifConditionHolds(documents.send(command))) !== undefined;
    },
    async update(key, update) {
      const input = { TableName, Key: keyOf(key), ReturnValues: 'ALL_NEW' as const };
      const command = new UpdateCommand({ ...input, ...updateExpressions(update) });
      return (await ifConditionHolds(documents.send(command)))?.Attributes as Row | undefined;
    },
    async query(query) {
      const { Items = [], LastEvaluatedKey } = await documents.send(
        new QueryCommand({
          TableName,
          IndexName: query.index,
          ...keyCondition(query),
          ConsistentRead: !isGlobalIndex(query.index),
          ScanIndexForward: !query.descending,
          Limit: query.limit,
          ExclusiveStartKey: startKey(query),
          Select: query.whole ? 'ALL_ATTRIBUTES' : undefined,
        }),
      );
      // Dynalite, in the rehearsal, leaves a hole for a row that is deleted while it answers.
      return { rows: Items.filter((item) => item?.pk) as Row[], next: LastEvaluatedKey as Row | undefined };
    },
  };
}
