import { createFetcher } from '../../../functions/platform/fetcher/create-fetcher.ts';
import { FetchFailure } from '../../../functions/platform/fetcher/fetch-failure.ts';
import type { Fetcher } from '../../../functions/platform/fetcher/fetcher.ts';

/** Keeps the demo's promise that nothing leaves the machine: no feed, link preview or push goes elsewhere. */
export function demoFetcher(allowHosts: string[]): Fetcher {
  const fetcher = createFetcher({ allowHosts });
  async function check(url: string): Promise<void> {
    await fetcher.check(url);
    const { hostname, port, protocol } = new URL(url);
    if (allowHosts.includes(`${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`)) return;
    throw new FetchFailure(
      'refused',
      'The demo reaches only its sample blog and practice servers. Run npm start to use real sites.',
    );
  }
  return {
    check,
    async fetch(url, request) {
      await check(url);
      return fetcher.fetch(url, request);
    },
  };
}
