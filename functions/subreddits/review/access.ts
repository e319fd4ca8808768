import type { About, Access, Kind } from '../facts.ts';
import { error, type Finding, warning } from './finding.ts';
import type { Subject } from './subject.ts';

const OBSTACLES: Record<Exclude<Access, 'open'>, [typeof error, string]> = {
  missing: [error, 'does not exist. Check the spelling.'],
  banned: [error, 'has been banned by Reddit. Choose another subreddit.'],
  private: [error, 'is private, and your account is not a member. Ask its moderators to let you in.'],
  restricted: [error, 'takes posts only from approved users. Ask its moderators to approve you.'],
  quarantined: [warning, 'is quarantined. Open it on Reddit and accept the warning first.'],
  hidden: [warning, 'is not shown to your account, so its rules are unknown. Open it on Reddit first.'],
};

const KIND_NAMES: Record<Kind, string> = {
  link: 'links',
  text: 'text posts',
  image: 'images',
  gallery: 'galleries',
  crosspost: 'crossposts',
};

export function* accessFindings(
  where: string,
  { access, details }: About,
  post: Subject,
): Generator<Finding> {
  if (access !== 'open') {
    const [finding, words] = OBSTACLES[access];
    yield finding('subreddit', `subreddit_${access}`, `${where} ${words}`);
  }
  if (!details) return;
  if (details.isAccountBanned) {
    yield error(
      'subreddit',
      'account_banned',
      `Your account is banned from ${where}. Choose another subreddit.`,
    );
  }
  if (!details.kinds.includes(post.kind)) {
    const allowed = new Intl.ListFormat('en-GB').format(details.kinds.map((kind) => KIND_NAMES[kind]));
    yield error(
      'kind',
      'kind_not_allowed',
      `${where} does not take ${KIND_NAMES[post.kind]}, only ${allowed}.`,
    );
  } else if (details.isNsfw && post.images.length > 0 && post.delivery === 'auto') {
    const message = `Reddit’s API is known to refuse images for adult subreddits such as ${where}. Have a reminder instead.`;
    yield warning('delivery', 'nsfw_images', message);
  }
  if (post.spoiler && !details.allowsSpoilers) {
    yield warning(
      'spoiler',
      'spoiler_ignored',
      `${where} has no spoiler tag, so the post may show unhidden.`,
    );
  }
}
