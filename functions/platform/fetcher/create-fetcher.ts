import type { Fetcher, FetcherOptions } from './fetcher.ts';

/** The HTTP client loads on first use, so that requests which fetch nothing do not wait for it. */
export function createFetcher(options: FetcherOptions): Fetcher {
  return {
    async fetch(url, request = {}) {
      const { guardedFetch } = await import('./guarded-fetch.ts');
      return guardedFetch(url, request, options);
    },
    async check(url) {
      const { validateTarget } = await import('./address-guard.ts');
      validateTarget(url, options.allowHosts);
    },
  };
}
