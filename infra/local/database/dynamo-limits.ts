import { isGlobalIndex, keyAttributesOf } from '../../../functions/platform/table/definition.ts';
import type { Key, Query, Row, Update } from '../../../functions/platform/table/table.ts';
import { KEY_COLUMNS } from './schema.ts';

// SQLite refuses what DynamoDB would, so that what works on a laptop and in the tests also works on AWS.

const MAX_ITEM_BYTES = 400 * 1024;
const MAX_PARTITION_KEY_BYTES = 2048;
const MAX_SORT_KEY_BYTES = 1024;
const MAX_DEPTH = 32;

function refuse(reason: string): never {
  throw new Error(`The table refuses this, as DynamoDB would: ${reason}.`);
}

function numberBytes(value: number): number {
  if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) refuse(`the number ${value} cannot be stored`);
  // DynamoDB leaves out the zeros at either end, so this errs by a few bytes on the strict side.
  return 1 + Math.ceil(`${value}`.length / 2);
}

function attributeBytes(attributes: object, depth: number, overhead: number): number {
  let bytes = 0;
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    bytes += (Array.isArray(attributes) ? 0 : Buffer.byteLength(name)) + valueBytes(value, depth) + overhead;
  }
  return bytes;
}

function valueBytes(value: unknown, depth: number): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  if (typeof value === 'number') return numberBytes(value);
  if (typeof value === 'boolean' || value === null) return 1;
  const isPlain =
    typeof value === 'object' &&
    [Object.prototype, Array.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain) refuse('only JSON values can be stored');
  if (depth > MAX_DEPTH) refuse(`values are nested more than ${MAX_DEPTH} deep`);
  return 3 + attributeBytes(value, depth + 1, 1);
}

function checkKeyValue(name: string, value: unknown): void {
  const column = KEY_COLUMNS.find((column) => column.name === name);
  if (!column || typeof value !== column.type || value === '')
    refuse(`${name} must be a ${column?.type}, not empty`);
  const most = column.isPartition ? MAX_PARTITION_KEY_BYTES : MAX_SORT_KEY_BYTES;
  if (valueBytes(value, 0) > most) refuse(`${name} is longer than ${most} bytes`);
}

export function checkKey({ pk, sk }: Key): void {
  checkKeyValue('pk', pk);
  checkKeyValue('sk', sk);
}

export function checkRow(row: Row): void {
  checkKey(row);
  for (const { name } of KEY_COLUMNS) if (row[name] !== undefined) checkKeyValue(name, row[name]);
  if (attributeBytes(row, 1, 0) > MAX_ITEM_BYTES) refuse('an item is larger than 400 KB');
}

export function checkUpdate({ set = {}, add = {}, remove = [], ifEqual = {} }: Update): void {
  const names = [...Object.keys(set), ...Object.keys(add), ...remove];
  if (names.length === 0) refuse('an update changes nothing');
  if (new Set([...names, 'pk', 'sk']).size < names.length + 2)
    refuse('an update names a key, or an attribute twice');
  for (const values of [set, add, ifEqual]) for (const value of Object.values(values)) valueBytes(value, 1);
}

export function checkAddend(name: string, value: unknown): asserts value is number {
  if (typeof value !== 'number') refuse(`${name} is not a number`);
}

const compare = (a: unknown, b: unknown): number =>
  typeof a === 'number' ? a - Number(b) : Buffer.compare(Buffer.from(`${a}`), Buffer.from(`${b}`));

export function checkQuery({ index, partition, prefix, between, limit, after, whole }: Query): void {
  const key = keyAttributesOf(index);
  checkKeyValue(key.partition, partition);
  if (prefix) checkKeyValue(key.sort, prefix);
  for (const end of between ?? []) checkKeyValue(key.sort, end);
  if (prefix && between) refuse('a query has both a prefix and a range');
  if (between && compare(between[0], between[1]) > 0) refuse('a range ends before it begins');
  if (limit !== undefined && !(Number.isInteger(limit) && limit > 0)) refuse('a limit must be 1 or more');
  if (whole && isGlobalIndex(index)) refuse('a global index holds only keys');
  if (!after) return;
  const start = after[key.sort];
  checkKey(after);
  checkKeyValue(key.sort, start);
  const isWithin =
    after[key.partition] === partition &&
    (!prefix || `${start}`.startsWith(prefix)) &&
    (!between || (compare(between[0], start) <= 0 && compare(start, between[1]) <= 0));
  if (!isWithin) refuse('a query starts outside its own range');
}
