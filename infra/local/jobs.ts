import { sweep } from '../../functions/app/steps.ts';
import { pollFeeds } from '../../functions/feeds/poll.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { mailReplies } from '../../functions/replies/hourly-run.ts';
import type { Services } from '../../functions/services.ts';
import { reviewUpcoming } from '../../functions/subreddits/foresee-refusals.ts';
import type { Database } from './database/database.ts';

export interface Job {
  name: string;
  every: number;
  firstAfter: number;
  run(deadline: number): Promise<unknown>;
}

export type Jobs = ReturnType<typeof createJobs>;

/** What EventBridge rules and DynamoDB's expiry do on AWS. Nothing runs by itself until `start`. */
export function createJobs(services: Services, database: Database, more: Job[] = []) {
  const { clock, log } = services;
  // The hourly jobs also run at start, since a laptop may never stay on for an hour.
  const jobs: Job[] = [
    { name: 'sweep', every: 2 * MINUTE, firstAfter: 2 * MINUTE, run: (until) => sweep(services, until) },
    { name: 'replies', every: HOUR, firstAfter: 0, run: (until) => mailReplies(services, until) },
    { name: 'feeds', every: HOUR, firstAfter: 0, run: (until) => pollFeeds(services, until) },
    { name: 'review', every: HOUR, firstAfter: MINUTE, run: (until) => reviewUpcoming(services, until) },
    { name: 'expiry', every: DAY, firstAfter: 10 * MINUTE, run: () => database.removeExpired(clock.now()) },
    // Whoever copies or rescues only the main file then misses little.
    { name: 'checkpoint', every: 5 * SECOND, firstAfter: 0, run: async () => database.checkpoint() },
    ...more,
  ];
  const dueAt = new Map(jobs.map((job) => [job, clock.now() + job.firstAfter]));
  const running = new Map<Job, Promise<unknown>>();
  let timer: NodeJS.Timeout | undefined;

  function runDue(): void {
    const now = clock.now();
    for (const [job, at] of dueAt) {
      if (at > now || running.has(job)) continue;
      dueAt.set(job, now + job.every);
      const work = job
        .run(now + 0.9 * job.every)
        .catch((error) => log.error('A job failed', error, { job: job.name }))
        .finally(() => running.delete(job));
      running.set(job, work);
    }
  }

  const settled = () => Promise.all(running.values());

  return {
    /** Runs what is due, to its end. */
    async catchUp() {
      await settled();
      runDue();
      await settled();
    },
    start() {
      timer = setInterval(runDue, SECOND);
    },
    async stop() {
      clearInterval(timer);
      await settled();
    },
  };
}
