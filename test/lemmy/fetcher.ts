import { FetchFailure } from '../../functions/platform/fetcher/fetch-failure.ts';

/** A `Fetcher` that reaches a handler, such as that of `createPracticeLemmy`, with no socket. */
export const fetcherFor = (handle) => ({
  async check() {},
  async fetch(url, { method, headers, body } = {}) {
    const response = await handle(new Request(url, { method, headers, body }));
    if (response === 'drop') throw new FetchFailure('unreachable', 'The server closed the connection.');
    const bytes = Buffer.from(await response.arrayBuffer());
    return { url, status: response.status, headers: Object.fromEntries(response.headers), body: bytes };
  },
});
