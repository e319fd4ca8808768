import type { Pages } from '../destinations/network.ts';
import type { Message } from '../notifications/message.ts';
import type { Attempt, Notice, Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { Notes } from '../subreddits/notes.ts';
import type { User } from '../users/user.ts';
import { placeOf } from '../values/place.ts';

/** What a notice about a post is written from. */
export interface Subject {
  services: Services;
  owner: User;
  post: Post;
  attempt: Attempt;
  notice: Notice;
  pages: Pages;
  /** For a reminder. */
  notes?: Notes | undefined;
}

/** The part of a message that differs from one kind of notice to the next. */
export type Words = Omit<Message, 'id' | 'type' | 'summary' | 'thread' | 'data'>;

export const named = ({ title, subreddit }: Pick<Attempt, 'title' | 'subreddit'>) =>
  `“${title}” in ${placeOf(subreddit)}`;
