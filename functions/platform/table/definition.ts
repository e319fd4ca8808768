/**
 * The one table, for both CDK and the embedded database. Local indexes cannot be added or changed once the
 * table exists, so the fifth has a generic key, and all five project one open-ended `summary`.
 */
export const TABLE_KEY = { partition: 'pk', sort: 'sk' } as const;
export const TTL_ATTRIBUTE = 'expiresAt';
export const SUMMARY_ATTRIBUTE = 'summary';

/** Each local index is named after its sort key, a string. */
export const LOCAL_INDEXES = ['byTitle', 'byDate', 'byState', 'byAttemptsLeft', 'byLookup'] as const;

/** Global indexes are sparse and project keys only. Their partition keys are strings. */
export const GLOBAL_INDEXES = {
  due: { partition: 'dueShard', sort: 'dueAt', sortType: 'N' },
  directory: { partition: 'directory', sort: 'directoryKey', sortType: 'S' },
} as const;

export type LocalIndex = (typeof LOCAL_INDEXES)[number];
export type GlobalIndex = keyof typeof GLOBAL_INDEXES;
export type IndexName = LocalIndex | GlobalIndex;

export const isGlobalIndex = (index: IndexName | undefined): index is GlobalIndex =>
  index !== undefined && index in GLOBAL_INDEXES;

export function keyAttributesOf(index: IndexName | undefined): { partition: string; sort: string } {
  if (isGlobalIndex(index)) return GLOBAL_INDEXES[index];
  return { partition: TABLE_KEY.partition, sort: index ?? TABLE_KEY.sort };
}
