import type { ICalEventData } from 'ical-generator';
import type { Pages } from '../../destinations/network.ts';
import { networkOf } from '../../networks.ts';
import { MINUTE } from '../../platform/clock.ts';
import { accountNameOf, canActFor, pagesFor } from '../../posts/destination.ts';
import { attemptsUsed, attemptToDelete, nextTitle, type Post } from '../../posts/post.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { placeOf } from '../../values/place.ts';
import { handOver, whereToFind } from '../hand-over.ts';
import { reminderLink } from '../link.ts';

const LENGTH = 15 * MINUTE;
/** Each event has its link twice, and all of them must fit in one answer. */
const LONGEST_LINK = 4000;

export interface Calendar {
  services: Services;
  /** What its links to Reprise end with. */
  endsWith: { calendarId: string } | { owner: User };
  owner: User;
}

/** A calendar, as one post sees it. */
interface Setting extends Calendar {
  pages: Pages;
  /** Reprise can act for the post's account. */
  isConnected: boolean;
}

interface Task {
  /** Names the event among the post's others, and stays the same when its time moves. */
  name: string;
  summary: string;
  url: string;
  lines: (string | false | undefined)[];
}

function postingTask(
  { services: { settings }, owner, pages, isConnected }: Setting,
  post: Post,
  answerUrl: string,
): Task {
  const { submitUrl, steps } = handOver(pages, post, {
    longestLink: LONGEST_LINK,
    accountName: accountNameOf(owner, post),
  });
  const earlier = attemptToDelete(post);
  const isAutomatic = post.state === 'scheduled' && post.delivery === 'auto' && isConnected && !earlier;
  return {
    name: `post${attemptsUsed(post) + 1}`,
    summary: `${isAutomatic ? 'Reprise posts' : 'Post'} in ${placeOf(post.subreddit)}: ${nextTitle(post)}`,
    url: isAutomatic ? answerUrl : submitUrl,
    lines: [
      isAutomatic &&
        'Reprise submits this by itself. Use the form below only if it tells you that it could not.',
      earlier &&
        `First delete the earlier attempt, if it is still up:\n${whereToFind(settings, pages, earlier)}`,
      `Open ${networkOf(post).name}’s form:\n${submitUrl}`,
      steps.join('\n'),
      `Copy its parts, say “I posted it”, snooze or skip:\n${answerUrl}`,
    ],
  };
}

function scoringTask(
  { services: { settings }, pages, isConnected }: Setting,
  post: Post,
  answerUrl: string,
): Task | undefined {
  const attempt = post.attempts.at(-1);
  if (!attempt || (post.state === 'watching' && isConnected)) return undefined;
  return {
    name: `score${attemptsUsed(post)}`,
    summary: `Check the score in ${placeOf(attempt.subreddit)}: ${attempt.title}`,
    url: answerUrl,
    lines: [
      `Look at it on ${networkOf(post).name}:\n${whereToFind(settings, pages, attempt)}`,
      `Enter the score:\n${answerUrl}`,
    ],
  };
}

function timeOf(post: Post): number | null {
  if (post.snoozedUntil) return post.snoozedUntil;
  if (post.step?.kind === 'check') return post.step.plannedAt;
  const submittedAt = post.attempts.at(-1)?.submittedAt;
  return post.awaiting === 'score' && submittedAt
    ? submittedAt + post.checkAfterInterval * MINUTE
    : post.dueAt;
}

/** The next thing that happens to a post, or that its owner must do. */
export async function eventOf(calendar: Calendar, post: Post): Promise<ICalEventData | undefined> {
  const { services, owner, endsWith } = calendar;
  const at = timeOf(post);
  if (at === null) return undefined;
  const { url } = reminderLink(services, post, { from: at, ...endsWith });
  const isToPost = post.state === 'scheduled' || post.awaiting === 'post';
  const isToScore = post.state === 'watching' || post.awaiting === 'score';
  const [pages, isConnected] = await Promise.all([
    pagesFor(services, owner, post),
    canActFor(services, owner, post),
  ]);
  const setting = { ...calendar, pages, isConnected };
  const task = isToPost ? postingTask(setting, post, url) : isToScore && scoringTask(setting, post, url);
  if (!task) return undefined;
  return {
    id: `${post.id}-${task.name}@reprise`,
    sequence: post.revision,
    stamp: new Date(services.clock.now()),
    start: new Date(at),
    end: new Date(at + LENGTH),
    summary: task.summary,
    description: task.lines.filter(Boolean).join('\n\n'),
    url: task.url,
  };
}
