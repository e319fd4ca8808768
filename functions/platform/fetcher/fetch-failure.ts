type Reason = 'refused' | 'unreachable' | 'timeout' | 'tooLarge' | 'badAnswer';

const NEVER_CONNECTED =
  /^(ENOTFOUND|EAI_|ENODATA|ECONNREFUSED|UND_ERR_CONNECT_TIMEOUT)|CERT|^UNABLE_TO_VERIFY/;

const codeOf = (cause: unknown): string =>
  cause instanceof Error && 'code' in cause ? String(cause.code) : '';

/** Why a fetch gave no answer. The message is a sentence for the user, and never holds a path or a query. */
export class FetchFailure extends Error {
  constructor(
    readonly reason: Reason,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }

  /** False only if no connection came about, which proves that the server saw nothing. */
  get mayHaveArrived(): boolean {
    return this.reason !== 'refused' && !NEVER_CONNECTED.test(codeOf(this.cause));
  }
}

const NETWORK_ERRORS: [code: RegExp, words: string][] = [
  [/^(ENOTFOUND|EAI_|ENODATA)/, 'was not found. Check the spelling of its name'],
  [/^ECONNREFUSED/, 'refused the connection'],
  [/^(ECONNRESET|EPIPE|UND_ERR_SOCKET|UND_ERR_RES_CONTENT)/, 'closed the connection before it had answered'],
  [/^CERT_HAS_EXPIRED/, 'has an expired TLS certificate'],
  [/CERT|^UNABLE_TO_VERIFY/, 'has a TLS certificate that cannot be trusted'],
  [/^(ERR_SSL|ERR_TLS|EPROTO)/, 'could not set up a secure connection'],
  [/^(HPE_|UND_ERR_HEADERS_OVERFLOW)/, 'did not answer in valid HTTP'],
];

export function networkFailure(host: string, cause: unknown): FetchFailure {
  const code = codeOf(cause);
  const words = NETWORK_ERRORS.find(([pattern]) => pattern.test(code))?.[1] ?? 'could not be reached';
  return new FetchFailure('unreachable', `${host} ${words}.`, { cause });
}
