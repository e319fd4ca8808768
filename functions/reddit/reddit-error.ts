/** Why a call gave no answer, by what the caller should do next. */
export type Trouble =
  /** The operator has set no client id. */
  | 'noCredentials'
  /** The user has no working grant, and must connect again. */
  | 'notConnected'
  /** The call must be made as an account that is not the connected one. */
  | 'otherAccount'
  /** Reddit turns away this installation, whoever the user is. */
  | 'clientRefused'
  /** Try again at `retryAt`. A background call that gives way to submits also ends here. */
  | 'rateLimited'
  /** Reddit said no, with a `code`, and would say so again. */
  | 'refused'
  | 'unavailable';

interface Details {
  /** False only where Reddit provably did nothing. */
  mayHaveActed?: boolean;
  retryAt?: number;
  code?: string;
}

/** Its message is fit to show to the user. */
export class RedditError extends Error {
  readonly mayHaveActed: boolean;
  readonly retryAt: number | undefined;
  readonly code: string | undefined;

  constructor(
    readonly trouble: Trouble,
    message: string,
    details: Details = {},
  ) {
    super(message);
    this.mayHaveActed = details.mayHaveActed ?? false;
    this.retryAt = details.retryAt;
    this.code = details.code;
  }
}

/** For `.catch()`: hands back Reddit's trouble as a value, and lets our own faults go on up. */
export function asRedditError(error: unknown): RedditError {
  if (error instanceof RedditError) return error;
  throw error;
}
