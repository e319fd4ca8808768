export interface FieldError {
  field: string;
  message: string;
}

type ProblemStatus = 400 | 401 | 403 | 404 | 405 | 409 | 410 | 413 | 415 | 422 | 429 | 502 | 503 | 507;

/** The one error that users may see. Its message says what to change. */
export class Problem extends Error {
  readonly errors: FieldError[];
  readonly retryAfterSeconds: number | undefined;

  constructor(
    readonly status: ProblemStatus,
    readonly code: string,
    detail: string,
    options: { errors?: FieldError[]; retryAfterSeconds?: number; cause?: unknown } = {},
  ) {
    super(detail, { cause: options.cause });
    this.errors = options.errors ?? [];
    this.retryAfterSeconds = options.retryAfterSeconds;
  }
}

export function invalidFields(errors: FieldError[], code = 'invalid_input'): Problem {
  const detail = errors.map(({ field, message }) => `${field}: ${message}`).join(' ');
  return new Problem(400, code, detail, { errors });
}

export const invalidField = (field: string, message: string, code?: string): Problem =>
  invalidFields([{ field, message }], code);
