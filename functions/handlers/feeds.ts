import { pollFeeds } from '../feeds/poll.ts';
import { hourly } from './hourly.ts';

export const handler = hourly(pollFeeds);
