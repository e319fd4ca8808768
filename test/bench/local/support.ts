import { execFileSync } from 'node:child_process';
import { DAY, HOUR } from '../../../functions/platform/clock.ts';
import { buildPost } from '../../../functions/posts/build.ts';
import { createPosts } from '../../../functions/posts/create.ts';
import { postInputSchema } from '../../../functions/posts/fields.ts';
import { createSandbox, startRedditForProcess } from '../../support/process.ts';

export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

export const residentMegabytes = ({ pid }) =>
  Number(execFileSync('ps', ['-o', 'rss=', '-p', `${pid}`])) / 1024;

/** Scheduled posts, two hours apart from next month on. Each has a wake-up, which is the costlier case. */
export async function storePosts(services, user, count) {
  const first = services.clock.now() + 30 * DAY;
  for (let stored = 0; stored < count; stored += 100) {
    const batch = Array.from({ length: 100 }, (_, place) => {
      const serial = stored + place;
      const input = {
        title: `Stored post ${serial}`,
        subreddit: 'practice',
        text: 'A few words. '.repeat(40),
      };
      return buildPost(services, user, postInputSchema.parse(input), { dueAt: first + serial * 2 * HOUR });
    });
    await createPosts(services, { ...user, isAdmin: true }, batch);
  }
}

/** Gives `work` a scratch folder for real `reprise` processes, and a practice Reddit in this one. */
export async function withProcesses(work) {
  const [sandbox, reddit] = await Promise.all([createSandbox(), startRedditForProcess()]);
  try {
    return await work(sandbox, reddit);
  } finally {
    await Promise.all([sandbox.close(), reddit.close()]);
  }
}
