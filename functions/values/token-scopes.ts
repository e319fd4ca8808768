/** What an API token may do, least first. Each includes those before it. */
export const TOKEN_SCOPES = ['read', 'drafts', 'full'] as const;

export type TokenScope = (typeof TOKEN_SCOPES)[number];

export const covers = (held: TokenScope, needed: TokenScope): boolean =>
  TOKEN_SCOPES.indexOf(held) >= TOKEN_SCOPES.indexOf(needed);
