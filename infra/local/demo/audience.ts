import type { PracticeReddit } from '../../practice-reddit/server.ts';
import type { PracticeServer } from './practice-servers.ts';

const READER = 'practice_reader';

/** A post that is up on a practice server, and what its readers and moderators can do to it. */
export interface Shown {
  score: number;
  comments: number;
  vote(score: number, upvoteRatio: number | undefined): void;
  reply(text: string): void;
  remove(): void;
}

export function shownOnReddit({ world }: PracticeReddit, id: string | undefined): Shown | undefined {
  const found = world.posts().find((post) => post.id === id && !post.deleted && !post.removedBy);
  return (
    found && {
      score: found.score,
      comments: found.comments.length,
      vote: (score, upvoteRatio) => world.setVotes(found.id, { score, upvoteRatio }),
      reply: (body) => world.addReply(found.id, { author: READER, body }),
      remove: () => world.remove(found.id),
    }
  );
}

export function shownOnLemmy({ world, host }: PracticeServer, id: string | undefined): Shown | undefined {
  const found = world
    .posts()
    .find((post) => `${post.id}@${host}` === id && !post.isDeleted && !post.isRemoved);
  return (
    found && {
      score: found.upvotes - found.downvotes,
      comments: world.comments().filter(({ postId }) => postId === found.id).length,
      vote: (score) => world.setScore(found.id, score),
      reply: (text) => world.addComment(found.id, READER, { text }),
      remove: () => world.remove(found.id),
    }
  );
}
