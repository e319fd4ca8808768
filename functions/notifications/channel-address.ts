import * as z from 'zod';
import { FetchFailure } from '../platform/fetcher/fetch-failure.ts';
import { invalidField } from '../platform/problem.ts';
import type { Services } from '../services.ts';

/** Text as it is pasted: with space around it, and perhaps with characters that cannot be seen. */
export const pastedSchema = (longest: number) =>
  z
    .string()
    .max(longest)
    .overwrite((typed) => typed.replace(/\p{Cf}/gu, '').trim());

/** An address that the user gave for a channel. One with no scheme is https. */
export async function readAddress({ fetcher }: Services, field: string, typed: string): Promise<URL> {
  const address = /^[a-z][a-z\d+.-]*:\/\//i.test(typed) ? typed : `https://${typed}`;
  await fetcher.check(address).catch((error) => {
    throw error instanceof FetchFailure ? invalidField(field, error.message) : error;
  });
  return new URL(address);
}
