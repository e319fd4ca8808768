const KB = 1024;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

function sizeOfValue({ S, N, M, L }) {
  if (M) return 3 + sizeOf(M) + Object.keys(M).length;
  if (L) return 3 + sum(L.map(sizeOfValue)) + L.length;
  return S === undefined ? 1 + Math.ceil((N?.length ?? 0) / 2) : Buffer.byteLength(S);
}

/** An item's size, by DynamoDB's rules. */
export const sizeOf = (item = {}) =>
  sum(Object.entries(item).map(([name, value]) => name.length + sizeOfValue(value)));

const units = (bytes, each) => Math.max(1, Math.ceil(bytes / each));
const pick = (item, names) =>
  Object.fromEntries(names.flatMap((name) => (item[name] ? [[name, item[name]]] : [])));
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Counts the request units that DynamoDB would bill for calls, the writes to its indexes included. */
export function createTableMeter(table) {
  const indexes = [...table.LocalSecondaryIndexes, ...table.GlobalSecondaryIndexes].map(
    ({ KeySchema, Projection }) => {
      const keys = KeySchema.map(({ AttributeName }) => AttributeName);
      const projected = ['pk', 'sk', ...keys, ...(Projection.NonKeyAttributes ?? [])];
      return {
        keys,
        entryOf: (item) => (item && keys.every((key) => item[key]) ? pick(item, projected) : undefined),
      };
    },
  );
  const stored = new Map();

  function indexWrites({ keys, entryOf }, before, after) {
    const [old, next] = [entryOf(before), entryOf(after)];
    if (isSame(old, next)) return 0;
    const isInPlace = old && next && isSame(pick(old, keys), pick(next, keys));
    return sum((isInPlace ? [next] : [old, next]).map((entry) => (entry ? units(sizeOf(entry), KB) : 0)));
  }

  function write({ pk, sk }, after, isAccepted) {
    const key = `${pk.S} ${sk.S}`;
    const before = stored.get(key);
    const own = units(Math.max(sizeOf(before), sizeOf(after)), KB);
    if (!isAccepted) return own;
    stored.set(key, after);
    return own + sum(indexes.map((index) => indexWrites(index, before, after)));
  }

  function read(input, { Item, Items = [Item] }) {
    const each = Items.map((item) => sizeOf(item));
    // Whole items through a local index are fetched from the table one by one.
    const fetches = input.IndexName && input.Select ? sum(each.map((size) => units(size, 4 * KB))) : 0;
    return (units(sum(each), 4 * KB) + fetches) / (input.ConsistentRead ? 1 : 2);
  }

  /** Takes every call, in order. */
  return ({ action, input, reply }) => {
    const output = JSON.parse(reply.body);
    if (/GetItem|Query/.test(action)) return { reads: read(input, output), writes: 0 };
    return {
      reads: 0,
      writes: write(input.Key ?? input.Item, input.Item ?? output.Attributes, reply.status === 200),
    };
  };
}
