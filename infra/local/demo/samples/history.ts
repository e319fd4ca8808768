import { DAY, HOUR } from '../../../../functions/platform/clock.ts';
import { derivedId } from '../../../../functions/platform/ids.ts';
import { inZone } from '../../../../functions/platform/time-zones.ts';
import { momentFor } from '../../../../functions/posts/apply-event.ts';
import { buildPost } from '../../../../functions/posts/build.ts';
import { createPosts } from '../../../../functions/posts/create.ts';
import { postInputSchema } from '../../../../functions/posts/fields.ts';
import { type PostEvent, transition } from '../../../../functions/posts/lifecycle/transition.ts';
import { nextTitle, type Post } from '../../../../functions/posts/post.ts';
import type { Services } from '../../../../functions/services.ts';
import { preferencesOf } from '../../../../functions/users/preferences.ts';
import type { User } from '../../../../functions/users/user.ts';
import type { PracticeReddit } from '../../../practice-reddit/server.ts';
import { REDDIT_ACCOUNT } from './account.ts';
import { sampleTitle } from './titles.ts';

const COUNTS = { practice: 50, practice_projects: 22, practice_photos: 12, practice_questions: 6 };
const HOURS = [7, 9, 11, 14, 14, 15, 15, 18, 21];
const GOAL = {
  resubmitOptionsActivated: true,
  noOfAttempts: 3,
  minScoreRequired: 10,
  checkAfterInterval: 120,
  submitAfterInterval: 1380,
};

/** From 0 to 1, and the same in every demo. */
const chance = (...parts: (string | number)[]) =>
  Number.parseInt(derivedId(...parts).slice(0, 8), 16) / 2 ** 32;

/** Made up, with a peak on afternoons from Tuesday to Thursday for the charts to find. */
function scoreAt(instant: number, zone: string, luck: number): number {
  const { dayOfWeek, hour } = inZone(instant, zone);
  const usual = 4 * (dayOfWeek >= 2 && dayOfWeek <= 4 ? 2 : 1) * (hour >= 14 && hour <= 16 ? 4 : 1);
  return Math.round(usual * 8 ** (luck - 0.4));
}

interface Stage {
  services: Services;
  user: User;
  world: PracticeReddit['world'];
}

/** Plays a post's whole life through the real lifecycle. In memory, since real steps would take too long. */
function live({ services, user, world }: Stage, scheduled: Post, serial: number): Post {
  let post = scheduled;
  const happen = (now: number, event: PostEvent) => {
    post = transition(post, event, { ...momentFor(services, user, post), now }) ?? post;
  };
  while (post.step?.kind === 'submit') {
    const { at } = post.step;
    const score = scoreAt(at, post.timezone, chance('score', serial, post.attempts.length));
    const removedBy = serial % 37 === 9 ? 'moderator' : undefined;
    const { id: redditId, permalink } = world.createPost({
      ...{ subreddit: post.subreddit, title: nextTitle(post), url: post.url, text: post.text ?? '' },
      ...{ author: REDDIT_ACCOUNT, createdAt: at, score, upvoteRatio: 0.9, removedBy: removedBy ?? null },
    });
    const reading = { score, totalVotes: Math.round(score / 0.8), comments: 0 };
    const snapshot = { redditId, permalink, account: REDDIT_ACCOUNT, createdAt: at, reading, removedBy };

    happen(at, {
      type: 'claimed',
      revision: post.revision,
      claim: { claimId: redditId, account: REDDIT_ACCOUNT },
    });
    happen(at, { type: 'created', claimId: redditId, found: { id: redditId, permalink } });
    const checkAt = post.step?.at;
    if (!checkAt) {
      const taskId = post.chores.find(({ kind }) => kind === 'look')?.id ?? 0;
      happen(at + DAY, { type: 'tasksSettled', results: [{ taskId, is: 'seen', snapshot }] });
      break;
    }
    happen(checkAt, { type: 'seen', revision: post.revision, snapshot });
    if (post.state !== 'watching') continue;
    world.deletePost(redditId);
    happen(checkAt, { type: 'deleted', attemptNumber: post.attempts.length });
  }
  return { ...post, chores: [] };
}

/** Twelve weeks of finished posts. */
export async function addHistory(stage: Stage, siteUrl: string): Promise<void> {
  const { services, user } = stage;
  const today = inZone(services.clock.now(), preferencesOf(user).timezone).startOfDay();
  const subreddits = Object.entries(COUNTS).flatMap(([name, count]) => Array<string>(count).fill(name));
  const history = subreddits.map((subreddit, serial) => {
    const dueAt = today
      .subtract({ days: 4 + Math.floor(chance('day', serial) * 80) })
      .with({ hour: HOURS[Math.floor(chance('hour', serial) * HOURS.length)] }).epochMilliseconds;
    const isQuestion = subreddit === 'practice_questions';
    const input = postInputSchema.parse({
      subreddit,
      title: sampleTitle(serial, isQuestion),
      ...(isQuestion ? { text: 'I am writing about this next.' } : { url: `${siteUrl}/articles/${serial}` }),
      ...(serial % 2 === 0 && GOAL),
    });
    const dayBefore = { ...services, clock: { ...services.clock, now: () => dueAt - 20 * HOUR } };
    return live(stage, buildPost(dayBefore, user, input, { dueAt }), serial);
  });
  await createPosts(services, user, history);
}
