import * as z from 'zod';

type Clearable<Shape extends Record<string, z.ZodType>> = {
  [Field in keyof Shape]: z.ZodOptional<z.ZodNullable<Shape[Field]>>;
};

/** The fields of a `PUT`: each may be left out to keep it, or be `null` to clear it. */
export function clearable<Shape extends Record<string, z.ZodType>>(shape: Shape): Clearable<Shape> {
  const fields = Object.entries(shape).map(([field, schema]) => [field, z.optional(z.nullable(schema))]);
  return Object.fromEntries(fields);
}

export type Patch<T> = { [Field in keyof T]?: T[Field] | null | undefined };

/** Applies such fields to `current`. A `null` gives the field its value in `cleared`; other fields are ignored. */
export function applyPatch<T extends object>(current: NoInfer<T>, patch: Patch<NoInfer<T>>, cleared: T): T {
  const next = { ...cleared };
  for (const field of Object.keys(cleared) as (keyof T)[]) {
    next[field] = (patch[field] === undefined ? current[field] : patch[field]) ?? cleared[field];
  }
  return next;
}
