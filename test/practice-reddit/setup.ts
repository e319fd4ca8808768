import { onTestFinished } from 'vitest';
import { drivePracticeReddit } from './driver.ts';

/** A fresh practice Reddit for one test, with `practice_user` connected as `user`. */
export async function setUp(options = {}) {
  const reddit = await drivePracticeReddit(options);
  onTestFinished(reddit.close);
  return { ...reddit, user: await reddit.connect() };
}
