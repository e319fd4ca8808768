import type { Context } from 'hono';
import type { FieldError } from '../platform/problem.ts';

/** Carries the warnings of every answer, also of a list or an empty one. */
export const WARNING_HEADER = 'Reprise-Warning';

export function setWarningHeaders(http: Context, warnings: FieldError[]): void {
  for (const { field, message } of warnings)
    http.header(WARNING_HEADER, `${field.replace(/[^\w.-]/g, '?')}: ${message}`, { append: true });
}

export function withWarnings<Body>(body: Body, warnings: FieldError[]): Body {
  const isObject = typeof body === 'object' && body !== null && !Array.isArray(body);
  return isObject && warnings.length > 0 ? { ...body, warnings } : body;
}
