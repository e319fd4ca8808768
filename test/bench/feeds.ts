import { feedParsing } from './feed-parsing.ts';
import { feedPoll } from './feed-poll.ts';

export const sections = { 'feed-parsing': feedParsing, 'feed-poll': feedPoll };
