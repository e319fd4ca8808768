/** Something that the operator can put right. The command line prints its message alone, with no stack. */
export class OperatorError extends Error {}

export const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;
