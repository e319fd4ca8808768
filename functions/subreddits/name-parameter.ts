import * as z from 'zod';
import { parseInput } from '../http/input.ts';
import { subredditSchema } from '../values/subreddit-name.ts';

/** The subreddit that a route's `{name}` means. */
export const nameIn = (params: object) => parseInput(z.object({ name: subredditSchema }), params).name;
