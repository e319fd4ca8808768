import { useSearchParams } from 'wouter';

/** The token of the link that opened this page. One that was cut off is refused like any other wrong one. */
export const useLinkToken = (): string => useSearchParams()[0].get('token') || 'missing';
