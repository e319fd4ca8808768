import { Problem } from '../platform/problem.ts';
import type { Post } from './post.ts';

/** `seen` is the revision that the caller has read, if they say. */
export function refuseIfChanged({ revision }: Post, seen: number | null | undefined): void {
  if ((seen ?? revision) !== revision)
    throw new Problem(409, 'stale_revision', 'This post has changed since you read it. Read it again first.');
}
