import { mailReplies } from '../replies/hourly-run.ts';
import { hourly } from './hourly.ts';

export const handler = hourly(mailReplies);
