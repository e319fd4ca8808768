import type { ResponseOf } from '../api/client.ts';

export type Site = ResponseOf<'GET /api/myFeeds/{id}'>;
export type AutoPost = NonNullable<Site['autoPost']>;
