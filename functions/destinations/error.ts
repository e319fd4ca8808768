/** Why a call gave no answer, by what the caller should do next. */
export type Trouble =
  /** The operator has set no client id. */
  | 'noCredentials'
  /** The user has no working grant, and must connect again. */
  | 'notConnected'
  /** The call must be made as an account that is not the connected one. */
  | 'otherAccount'
  /** The network turns away this installation, whoever the user is. */
  | 'clientRefused'
  /** Try again at `retryAt`. A background call that gives way to submits also ends here. */
  | 'rateLimited'
  /** The network said no, with a `code`, and would say so again. */
  | 'refused'
  | 'unavailable';

interface Details {
  /** False only where the network provably did nothing. */
  mayHaveActed?: boolean;
  retryAt?: number;
  code?: string;
  /** For a refusal: what the owner can do about it. */
  advice?: string;
  /** A refusal that may not hold, and is worth a few more tries. */
  isDoubtful?: boolean;
  /** A rate limit of one place, which holds up no other post. */
  isOfPlace?: boolean;
}

/** Its message is fit to show to the user. */
export class DestinationError extends Error {
  readonly mayHaveActed: boolean;
  readonly retryAt: number | undefined;
  readonly code: string | undefined;

  constructor(
    readonly trouble: Trouble,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
    this.mayHaveActed = details.mayHaveActed ?? false;
    this.retryAt = details.retryAt;
    this.code = details.code;
  }
}

/** For `.catch()`: hands back a network's trouble as a value, and lets our own faults go on up. */
export function asDestinationError(error: unknown): DestinationError {
  if (error instanceof DestinationError) return error;
  throw error;
}
