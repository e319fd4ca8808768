import { SECOND } from '../platform/clock.ts';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import type { Fetched, FetchRequest } from '../platform/fetcher/fetcher.ts';
import type { Services } from '../services.ts';
import { NoAnswer } from './channel.ts';

const TIME_LIMIT = 8 * SECOND;

/** A request to an address that the user gave for a channel. */
export const fetchForChannel = (
  { fetcher }: Services,
  url: string,
  request: FetchRequest,
): Promise<Fetched> =>
  fetcher.fetch(url, { timeLimit: TIME_LIMIT, ...request }).catch((error) => {
    throw error instanceof FetchFailure ? new NoAnswer(error.message) : error;
  });
