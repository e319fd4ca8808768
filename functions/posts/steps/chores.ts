import { sendPostNotice } from '../../notifications/post-notices.ts';
import { openReddit } from '../../reddit/account.ts';
import { RedditError } from '../../reddit/reddit-error.ts';
import { submitComment } from '../../reddit/submit.ts';
import { LEASE, SEND_WINDOW } from '../lifecycle/changes.ts';
import type { ChoreResult } from '../lifecycle/chores.ts';
import { type Attempt, attemptOf, type Chore, type Post } from '../post.ts';
import { sight } from './check.ts';
import type { Run } from './run.ts';

async function comment(
  run: Run,
  chore: Chore,
  { account, redditId = '', comment }: Attempt,
): Promise<ChoreResult> {
  const reddit = await openReddit(run.services, run.owner.id, { as: account });
  try {
    await submitComment(reddit, redditId, comment?.text ?? '', chore.at - LEASE + SEND_WINDOW);
    return { choreId: chore.id, is: 'done' };
  } catch (error) {
    if (error instanceof RedditError && !error.mayHaveActed) throw error;
    return { choreId: chore.id, is: 'unclear', problem: run.hindranceOf(error).message };
  }
}

async function look(run: Run, post: Post, chore: Chore, attempt: Attempt): Promise<ChoreResult> {
  try {
    const reddit = await openReddit(run.services, post.ownerId, { as: attempt.account, isBackground: true });
    const sighting = await sight(reddit, post, attempt);
    if (sighting) return { choreId: chore.id, is: 'seen', sighting };
  } catch (error) {
    if (!(error instanceof RedditError && ['notConnected', 'otherAccount'].includes(error.trouble)))
      throw error;
  }
  return { choreId: chore.id, is: 'done' };
}

async function doChore(run: Run, post: Post, chore: Chore): Promise<ChoreResult> {
  const attempt = attemptOf(post, chore.attemptNumber);
  try {
    if (chore.kind === 'notice') await sendPostNotice(run.services, run.owner, post, chore);
    else if (attempt)
      return await (chore.kind === 'comment'
        ? comment(run, chore, attempt)
        : look(run, post, chore, attempt));
    return { choreId: chore.id, is: 'done' };
  } catch (error) {
    return { choreId: chore.id, is: 'hindered', hindrance: run.hindranceOf(error) };
  }
}

/** All at once, so that a slow mail server holds up neither a push nor a comment. */
export async function doDueChores(run: Run): Promise<void> {
  const change = await run.record({ type: 'choresLeased' });
  if (!change) return;
  const { before, after } = change;
  const leased = after.chores.filter(
    ({ id, faults }) => faults > (before.chores.find((old) => old.id === id)?.faults ?? faults),
  );
  const results = await Promise.all(leased.map((chore) => doChore(run, after, chore)));
  await run.record({ type: 'choresSettled', results });
}
