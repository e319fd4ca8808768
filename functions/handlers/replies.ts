import { mailReplies } from '../notifications/replies/run.ts';
import { hourly } from './hourly.ts';

export const handler = hourly(mailReplies);
