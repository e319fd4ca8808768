import { networkOf } from '../../networks.ts';
import type { Listener, RepliedTo } from '../../notifications/telegram/updates.ts';
import { HOUR } from '../../platform/clock.ts';
import { Problem } from '../../platform/problem.ts';
import { applyEvent } from '../../posts/apply-event.ts';
import { postsInStates } from '../../posts/by-state.ts';
import type { OwnerAction } from '../../posts/lifecycle/owner.ts';
import { questionOf, tapIsAbout } from '../../posts/lifecycle/taps.ts';
import { attemptThatIsUp, type Post } from '../../posts/post.ts';
import { listSummaries, posts } from '../../posts/store.ts';
import { viewPost } from '../../posts/view.ts';
import type { Services } from '../../services.ts';
import { connectionOf } from '../../users/connections.ts';
import type { User } from '../../users/user.ts';
import { readButtonAnswer } from '../button-answers.ts';
import { overdueScores } from '../missing-scores.ts';
import { named } from '../subject.ts';
import { NOT_AWAITED, takeAnswer } from './take-answer.ts';

const HOW = 'Reply to a reminder with the link to your post, or with its score as a number.';
const MOST_WAITING = 50;
/** As `named` does. The parts of a long text name none. */
const NAMES_A_POST = /” in (r\/|u\/|!)/;

/** `12`, `1,234 points` or `1.2k`, and nothing that may mean something else. */
function readScore(text: string): number | undefined {
  const typed = text
    .normalize('NFKC')
    .trim()
    .replace(/\s*(points?|upvotes?)?\.?$/i, '');
  const thousands = /^(\d{1,4}(?:[.,]\d+)?)\s?k$/i.exec(typed)?.[1];
  if (thousands) return Math.round(Number(thousands.replace(',', '.')) * 1000);
  return /^-?(\d{1,6}|\d{1,3}[,. ]\d{3})$/.test(typed) ? Number(typed.replace(/[,. ]/, '')) : undefined;
}

/** A link often follows a press on “I posted it”. */
async function justPostedWithoutLink({ table, clock }: Services, ownerId: string) {
  const recent = await listSummaries(table, ownerId, { from: clock.now() - HOUR, to: clock.now() });
  return recent.filter(({ attempts }) => attempts.at(-1)?.outcome === 'live' && !attempts.at(-1)?.redditId);
}

/** The post of the message that is replied to, or else the only one that such an answer could be for. */
async function postMeant(
  services: Services,
  owner: User,
  repliedTo: RepliedTo | undefined,
  about: 'post' | 'score',
) {
  const replied = repliedTo?.buttons.map((answer) => readButtonAnswer(owner.id, answer)).find(Boolean);
  if (replied) {
    const post = await posts.get(services.table, replied);
    return post && questionOf(post, tapIsAbout(replied)) === replied.question ? post : NOT_AWAITED;
  }
  const waiting = await postsInStates(services, owner.id, ['awaitingOwner'], {
    skip: 0,
    size: MOST_WAITING,
    descending: true,
  });
  const namingPosts = repliedTo && NAMES_A_POST.test(repliedTo.text) ? repliedTo.text : undefined;
  const [only, other] = [
    ...waiting.filter(({ awaiting }) => awaiting === about),
    ...(await (about === 'score' ? overdueScores : justPostedWithoutLink)(services, owner.id)),
  ].filter((post) => namingPosts?.includes(named(post)) ?? true);
  const meant = only && !other && (await posts.get(services.table, { ownerId: owner.id, id: only.id }));
  return meant || `Which post is that for? ${HOW}`;
}

function describe(services: Services, owner: User, post: Post, action: OwnerAction): string {
  const { linkWarning, status } = viewPost(services.settings, owner, post);
  const which = named(attemptThatIsUp(post) ?? post);
  if (action.type !== 'score')
    return [`${which} is marked as posted, with its link.`, linkWarning ?? []].flat().join(' ');
  const verdict = post.attempts.at(-1)?.outcome === 'live' ? '' : ` ${status}.`;
  return `Noted a score of ${action.reading.score} for ${which}.${verdict} To correct a slip, use Undo on the post’s page.`;
}

async function takeWords(
  services: Services,
  owner: User,
  text: string,
  at: number,
  repliedTo: RepliedTo | undefined,
): Promise<string> {
  const hasLink = /\w[.:]\w+\//.test(text);
  const score = readScore(text);
  if (!hasLink && score === undefined) return HOW;
  const post = await postMeant(services, owner, repliedTo, hasLink ? 'post' : 'score');
  if (typeof post === 'string') return post;
  const network = networkOf(post);
  const link = hasLink
    ? network.parsePostLink(text, services.settings, connectionOf(owner, post))
    : undefined;
  if (hasLink && !link) return `That is not the address of a ${network.name} post.`;
  if (!link && post.awaiting === 'score' && post.keepIfHasComments && (score ?? 0) < post.minScoreRequired)
    return 'A comment would meet its goal too, so press “Met the goal” or “Missed it” first, and then send the score.';
  const action: OwnerAction = link
    ? { type: 'posted', link, postedAt: post.awaiting === 'post' ? at : undefined }
    : { type: 'score', reading: { score: score ?? 0, totalVotes: null, comments: null } };
  try {
    return describe(services, owner, await applyEvent(services, owner, post, action), action);
  } catch (error) {
    if (error instanceof Problem && error.status < 500) return error.message;
    throw error;
  }
}

/** What becomes of the owner's presses and replies in a chat. */
export const chatListener = (services: Services, owner: User, channelId: string): Listener => ({
  pressed: async (answer, at) => (await takeAnswer(services, owner, channelId, answer, at)) ?? NOT_AWAITED,
  wrote: (text, at, repliedTo) => takeWords(services, owner, text, at, repliedTo),
});
