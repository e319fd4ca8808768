import { HOUR, MINUTE, SECOND } from '../../functions/platform/clock.ts';
import { forEachConcurrently } from '../../functions/platform/concurrency.ts';
import { newId } from '../../functions/platform/ids.ts';
import { grants, sealTokens, tokensOf } from '../../functions/reddit/grant.ts';
import { mailReplies } from '../../functions/replies/hourly-run.ts';
import { followReplies } from '../../functions/users/reply-reader.ts';
import { users } from '../../functions/users/user.ts';
import { startReprise } from '../support/reprise.ts';

const RUN_LENGTH = 14 * MINUTE;
const QUOTA = { requests: 1000, window: 10 * MINUTE };

/** They all share one account on the practice Reddit, so each has a reply to be mailed: the worst case. */
async function addReaders({ services, reddit, signUp }, count) {
  const first = await signUp({ connect: true });
  const post = reddit.world.createPost({ author: first.redditName, subreddit: 'test', title: 'My story' });
  reddit.world.addReply(post.id, { author: 'commenter', body: 'Hello' });
  const connection = await grants.get(services.table, { userId: first.id });
  const tokens = tokensOf(services, connection);
  await forEachConcurrently(Array.from({ length: count }, newId), 16, async (id) => {
    const account = { id, username: id, email: `${id}@example.com`, isEmailConfirmed: true };
    await followReplies(services, id);
    await users.save(services.table, { ...account, preferences: { sendEmailReplies: true } });
    await grants.save(services.table, {
      ...connection,
      userId: id,
      tokens: sealTokens(services, id, tokens),
    });
  });
}

const mostWithin = (times, span) => {
  let start = 0;
  return times.reduce((most, time, index) => {
    while (times[start] <= time - span) start++;
    return Math.max(most, index - start + 1);
  }, 0);
};

/** Hourly runs of the length that AWS allows, until there has been time for every user once. */
async function mailEveryone(count) {
  const reprise = await startReprise({ database: 'dynamodb' });
  await addReaders(reprise, count);
  const { clock, dynamo } = reprise;
  const [requests, mails] = [[], []];
  const services = {
    ...reprise.services,
    sendHttp: (request) => requests.push(clock.now()) && reprise.services.sendHttp(request),
    mailer: { send: async ({ to }) => mails.push({ to, at: clock.now() }) },
  };
  let calls = 0;
  dynamo.middlewareStack.add((next) => (input) => {
    calls++;
    return next(input);
  });

  const start = process.cpuUsage();
  let runs = 0;
  for (let left = count * SECOND; left > 0; left -= RUN_LENGTH, runs++) {
    const startedAt = clock.now();
    await mailReplies(services, startedAt + Math.min(RUN_LENGTH, left));
    clock.set(startedAt + HOUR);
  }
  const { user, system } = process.cpuUsage(start);
  await reprise.close();
  const [time, callsEach] = [(user + system) / 1000 / count, calls / count];
  return {
    time,
    callsEach,
    runs,
    words: `${time.toFixed(1)} ms of CPU and ${callsEach.toFixed(1)} table calls a user`,
    isExact: mails.length === count && new Set(mails.map(({ to }) => to)).size === count,
    requestPeak: mostWithin(requests, QUOTA.window),
    mailPeak: mostWithin(
      mails.map(({ at }) => at),
      SECOND,
    ),
  };
}

async function replies() {
  const [few, many] = [await mailEveryone(500), await mailEveryone(5000)];
  const turns = many.isExact
    ? `everyone mailed once, over ${many.runs} runs of 14 minutes`
    : 'some starved or mailed twice';
  const peaks = `at most ${many.requestPeak} Reddit requests in 10 minutes and ${many.mailPeak} mail a second`;
  const isLinear = many.time <= 1.2 * few.time && many.callsEach <= 1.2 * few.callsEach;
  return [
    {
      figure: 'Reply run for 5,000 users',
      measured: `${many.words}; ${turns}; ${peaks}`,
      baseline: `500 users: ${few.words}`,
      target: 'linear (at most 1.2x a user), nobody starved, within both quotas',
      holds: many.isExact && isLinear && many.requestPeak < QUOTA.requests && many.mailPeak === 1,
    },
  ];
}

export const sections = { replies };
