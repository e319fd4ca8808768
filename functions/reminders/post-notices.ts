import { channelsFor } from '../notifications/channels.ts';
import { notify } from '../notifications/notify.ts';
import type { TaskResult } from '../posts/lifecycle/tasks.ts';
import type { Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { askForMissingScores } from './missing-scores.ts';
import { messageFor, type NoticeTask } from './post-messages.ts';

/** Sends one notice on each channel that wants it and has not had it. */
export async function sendPostNotice(
  services: Services,
  owner: User,
  post: Post,
  notice: NoticeTask,
): Promise<TaskResult> {
  const taskId = notice.id;
  if (notice.topic === 'scoreMissing') {
    const until = await askForMissingScores(services, owner, post, notice);
    return until === undefined ? { taskId, is: 'done' } : { taskId, is: 'postponed', until };
  }
  const message = await messageFor(services, owner, post, notice);
  if (!message) return { taskId, is: 'done' };

  const channels = (await channelsFor(services, owner, message.topic)).filter(
    ({ id }) => id === (notice.channel ?? id) && !notice.doneWith?.includes(id),
  );
  const outcomes = await notify(services, owner.id, channels, message);
  for (const { channel, failure } of outcomes) {
    // An error raises an alarm, and the retries have no news.
    if (failure?.cause && notice.faults === 1)
      services.log.error('A notice could not be sent', failure.cause, { kind: channel.kind });
  }
  const retryTimes = outcomes.flatMap(({ retryAt }) => retryAt ?? []);
  const at = services.clock.now();
  return {
    taskId,
    is: 'told',
    deliveries: outcomes
      .filter(({ channel }) => !channel.isDeadEnd)
      .map(({ channel, failure }) => ({
        channelId: channel.id,
        name: channel.name,
        at,
        error: failure?.message,
      })),
    doneWith: outcomes.filter(({ retryAt }) => retryAt === undefined).map(({ channel }) => channel.id),
    retryAt: retryTimes.length > 0 ? Math.min(...retryTimes) : undefined,
  };
}
