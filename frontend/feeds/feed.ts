import type { ResponseOf } from '../api/client.ts';

export type Feed = ResponseOf<'GET /api/myFeeds/{id}'>;
export type AutoPost = NonNullable<Feed['autoPost']>;
