import { createHash } from 'node:crypto';
import { SECOND } from '../../../functions/platform/clock.ts';
import { targetOf } from '../world/posts.ts';
import type { Comment, InboxItem, Post, Site } from '../world/state.ts';
import type { Subreddit } from '../world/subreddit.ts';
import { isBannedFrom, isContributor, profileOwner } from '../world/subreddits.ts';
import { escapeMarkup } from './replies.ts';

const DELETED = '[deleted]';
const FOUNDED = 1_500_000_000;

const idOf = (name: string) =>
  createHash('sha256').update(name.toLowerCase()).digest().readUInt32BE().toString(36);
const seconds = (instant: number) => Math.floor(instant / SECOND);
const asHtml = (text: string) =>
  `<!-- SC_OFF --><div class="md"><p>${escapeMarkup(text)}</p>\n</div><!-- SC_ON -->`;

function prefixed(subreddit: string): string {
  const owner = profileOwner(subreddit);
  return owner ? `u/${owner}` : `r/${subreddit}`;
}

export function postThing(site: Site, post: Post) {
  const url = targetOf(site, post);
  const removedBy = post.deleted ? 'deleted' : post.removedBy;
  return {
    kind: 't3',
    data: {
      id: post.id,
      name: post.name,
      author: post.deleted ? DELETED : post.author,
      subreddit: post.subreddit,
      subreddit_name_prefixed: prefixed(post.subreddit),
      title: post.title,
      selftext: post.deleted && post.text ? DELETED : post.text,
      is_self: post.kind === 'self',
      url,
      permalink: post.permalink,
      created_utc: seconds(post.createdAt),
      score: post.score,
      ups: post.score,
      downs: 0,
      upvote_ratio: post.upvoteRatio,
      hide_score: false,
      num_comments: post.comments.length,
      link_flair_text: post.flair?.text ?? null,
      over_18: post.nsfw,
      spoiler: post.spoiler,
      send_replies: post.sendReplies,
      removed_by_category: removedBy,
      is_robot_indexable: removedBy === null,
      stickied: false,
      pinned: false,
      locked: false,
      archived: false,
    },
  };
}

const written = ({ id, name, author, body, createdAt }: Omit<Comment, 'parent'>) => ({
  id,
  name,
  author,
  body,
  body_html: asHtml(body),
  created_utc: seconds(createdAt),
  replies: '',
  distinguished: null,
});

export const commentThing = (post: Post, comment: Comment) => ({
  kind: 't1',
  data: {
    ...written(comment),
    link_id: post.name,
    parent_id: comment.parent,
    subreddit: post.subreddit,
    score: 1,
    stickied: comment.isStickied ?? false,
    distinguished: comment.isStickied ? 'moderator' : null,
  },
});

/** Unlike a comment elsewhere, one in the inbox has no `link_id` or `permalink`. */
export function inboxThing({ state }: Site, item: InboxItem) {
  const delivery = { new: item.unread, dest: item.recipient, was_comment: item.type !== 'message' };
  if (item.type === 'message') {
    const about = { type: 'unknown', subject: item.subject, subreddit: null, parent_id: null, context: '' };
    return { kind: 't4', data: { ...written(item), ...delivery, ...about } };
  }
  const post = state.posts.get(item.postId);
  const comment = post?.comments.find(({ name }) => name === item.name);
  if (!post || !comment) throw new Error(`The inbox names ${item.name}, which does not exist.`);
  return {
    kind: 't1',
    data: {
      ...written(comment),
      ...delivery,
      type: item.type,
      subject: item.type.replace('_', ' '),
      subreddit: post.subreddit,
      parent_id: comment.parent,
      link_title: post.deleted ? '[deleted by user]' : post.title,
      context: `${post.permalink}${comment.id}/?context=3`,
    },
  };
}

export const accountData = (name: string) => ({
  id: idOf(name),
  name,
  icon_img: '',
  created_utc: FOUNDED,
  link_karma: 1,
  comment_karma: 0,
  has_verified_email: true,
  subreddit: { display_name: `u_${name}`, display_name_prefixed: `u/${name}`, subreddit_type: 'user' },
});

function typeOf({ name, access }: Subreddit): string {
  if (profileOwner(name)) return 'user';
  return access === 'restricted' || access === 'private' ? access : 'public';
}

export const subredditThing = (subreddit: Subreddit, account: string) => ({
  kind: 't5',
  data: {
    id: idOf(subreddit.name),
    name: `t5_${idOf(subreddit.name)}`,
    display_name: subreddit.name,
    display_name_prefixed: prefixed(subreddit.name),
    url: `/${prefixed(subreddit.name)}/`,
    title: subreddit.name,
    public_description: subreddit.description,
    subscribers: subreddit.subscribers,
    created_utc: FOUNDED,
    subreddit_type: typeOf(subreddit),
    submission_type: subreddit.submissionType,
    submit_text: subreddit.requirements.guidelines_text,
    allow_images: subreddit.allowImages,
    allow_galleries: subreddit.allowGalleries,
    allow_videos: false,
    allow_polls: false,
    is_crosspostable_subreddit: subreddit.allowCrossposts,
    spoilers_enabled: true,
    over18: subreddit.nsfw,
    quarantine: subreddit.access === 'quarantined',
    restrict_posting: true,
    link_flair_enabled: subreddit.flairs.length > 0,
    can_assign_link_flair: subreddit.usersChooseFlair,
    user_is_banned: isBannedFrom(subreddit, account),
    user_is_contributor: isContributor(subreddit, account),
    user_is_moderator: false,
  },
});

export const rulesOf = ({ rules }: Subreddit) => ({
  rules: rules.map(({ title, description }, priority) => ({
    kind: 'all',
    short_name: title,
    violation_reason: title,
    description,
    description_html: asHtml(description),
    priority,
    created_utc: FOUNDED,
  })),
  site_rules: ['Spam', 'Personal and confidential information'],
});

export const flairsOf = ({ flairs }: Subreddit) =>
  flairs.map(({ id, text, editable = false, modOnly = false }) => ({
    id,
    type: 'text',
    text,
    text_editable: editable,
    mod_only: modOnly,
    text_color: 'dark',
    background_color: '',
    css_class: '',
    richtext: [],
  }));
