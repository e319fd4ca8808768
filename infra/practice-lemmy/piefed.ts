import {
  communityAddress,
  countsOf,
  each,
  isBannedFrom,
  LONG_AGO,
  subscriptionOf,
  timeOf,
} from './fields.ts';
import type { Comment, Community, Person, Post } from './state.ts';
import type { Routes, Visit } from './visit.ts';

const published = LONG_AGO;

const person = ({ site }: Visit, { id, name, isBot = false }: Person) => ({
  ...{ id, user_name: name, title: name, published, actor_id: `${site.origin}/u/${name}`, local: true },
  ...{ instance_id: 1, bot: isBot, banned: false, deleted: false },
});

const community = (visit: Visit, given: Community) => ({
  ...{
    id: given.id,
    name: given.name,
    title: given.name,
    published,
    actor_id: communityAddress(visit, given),
  },
  ...{ local: !given.host, instance_id: 1, ...each(false, 'removed hidden ai_generated') },
  deleted: given.isDeleted ?? false,
  nsfw: given.isNsfw ?? false,
  restricted_to_mods: given.isForModerators ?? false,
});

const communityView = (visit: Visit, given: Community) => ({
  ...{ community: community(visit, given), subscribed: subscriptionOf(visit, given) },
  ...{ activity_alert: false, blocked: false },
  counts: {
    ...{ id: given.id, published },
    ...each(0, 'post_count post_reply_count subscriptions_count total_subscriptions_count'),
  },
});

const communityDetails = (visit: Visit, given: Community) => ({
  community_view: communityView(visit, given),
  moderators: given.moderators.map((name) => ({
    community: community(visit, given),
    moderator: person(visit, visit.person(name)),
  })),
});

function context(visit: Visit, given: Post, author: string) {
  const place = visit.community(given.communityId);
  const slug = given.title.toLowerCase().replace(/\W+/g, '-');
  return {
    post: {
      ...{
        id: given.id,
        title: given.title,
        url: given.url,
        body: given.body ?? '',
        alt_text: given.altText,
      },
      ...{ user_id: visit.person(given.author).id, community_id: place.id, language_id: 2, local: true },
      ...{
        removed: given.isRemoved,
        deleted: given.isDeleted,
        nsfw: given.isNsfw,
        locked: given.isLocked ?? false,
      },
      ...{ published: timeOf(given.createdAt), sticky: given.isPinned ?? false },
      ...{ instance_sticky: false, ai_generated: false, post_type: given.url ? 'Link' : 'Discussion' },
      ap_id: `${visit.site.origin}/c/${place.name}/p/${given.id}/${slug}`,
    },
    creator: person(visit, visit.person(author)),
    ...{ community: community(visit, place), subscribed: subscriptionOf(visit, place) },
    banned_from_community: isBannedFrom(visit, place),
    ...each(
      false,
      'creator_banned_from_community creator_is_moderator creator_is_admin saved activity_alert',
    ),
  };
}

const postView = (visit: Visit, given: Post) => ({
  ...context(visit, given, given.author),
  ...{ read: given.isRead ?? false, hidden: false, unread_comments: 0 },
  counts: {
    ...{ post_id: given.id, cross_posts: 0, ...countsOf(visit, given) },
    ...each(timeOf(given.createdAt), 'published newest_comment_time'),
  },
});

const commentView = (
  visit: Visit,
  { id, postId, author, text, createdAt, isDistinguished = false }: Comment,
) => ({
  ...context(visit, visit.post(postId), author),
  creator_blocked: false,
  comment: {
    ...{ id, post_id: postId, user_id: visit.person(author).id, body: text, path: `0.${id}` },
    ...{ published: timeOf(createdAt), ap_id: `${visit.site.origin}/comment/${id}`, language_id: 2 },
    ...{ local: true, removed: false, deleted: false, distinguished: isDistinguished },
  },
  counts: {
    comment_id: id,
    score: 1,
    upvotes: 1,
    downvotes: 0,
    child_count: 0,
    published: timeOf(createdAt),
  },
});

const account = (visit: Visit, me: Person) => ({
  local_user_view: {
    person: person(visit, me),
    counts: { person_id: me.id, post_count: 0, comment_count: 0 },
    local_user: {
      ...{
        accept_private_messages: 'All',
        default_comment_sort_type: 'Hot',
        default_listing_type: 'Subscribed',
      },
      ...{ bot_visibility: me.hidesBots ? 'Hide' : 'Show', nsfw_visibility: me.showsNsfw ? 'Show' : 'Hide' },
      ...{
        ai_visibility: 'Label',
        nsfl_visibility: 'Hide',
        reply_collapse_threshold: -10,
        reply_hide_threshold: -20,
      },
      ...{
        show_nsfw: me.showsNsfw ?? false,
        show_bot_accounts: !me.hidesBots,
        show_read_posts: !me.hidesRead,
      },
      ...each(
        true,
        'email_unread federate_votes feed_auto_follow feed_auto_leave indexable searchable show_scores',
      ),
      ...each(false, 'hide_low_quality newsletter show_nsfl'),
    },
  },
  ...each([], 'follows moderates community_blocks instance_blocks person_blocks discussion_languages'),
});

function isListed(visit: Visit, given: Post): boolean {
  const { community_id, person_id, nsfw } = visit.query;
  const isWanted = community_id
    ? given.communityId === Number(community_id)
    : !person_id || visit.person(given.author).id === Number(person_id);
  const shows = nsfw === 'Include' ? { nsfw: true } : {};
  return isWanted && !given.isRemoved && !given.isDeleted && visit.passesFilters(given, shows);
}

export const piefedRoutes: Routes = {
  'GET /api/v3/site': () => ({ version: '1.6.27', site_view: {} }),
  'POST /api/alpha/user/login': (visit) => ({ jwt: visit.signIn(visit.body.username, undefined) }),
  'GET /api/alpha/user/me': (visit) => account(visit, visit.user),
  'GET /api/alpha/community': (visit) => ({
    ...communityDetails(visit, visit.namedCommunity()),
    discussion_languages: [],
  }),
  'GET /api/alpha/search': (visit) => ({
    type_: 'Communities',
    communities: visit.searchCommunities(visit.query.q).map((found) => communityView(visit, found)),
    ...each([], 'comments posts users'),
  }),
  'POST /api/alpha/upload/image': async (visit) => ({
    url: `${visit.site.origin}/static/media/posts/${await visit.upload('file')}`,
  }),
  'POST /api/alpha/post': (visit) => ({ post_view: postView(visit, visit.submit(visit.body.title)) }),
  'GET /api/alpha/post': (visit) => {
    const found = visit.post(visit.query.id);
    const details = communityDetails(visit, visit.community(found.communityId));
    return { post_view: postView(visit, found), ...details, cross_posts: [] };
  },
  'POST /api/alpha/post/delete': (visit) => ({ post_view: postView(visit, visit.delete()) }),
  'POST /api/alpha/comment': (visit) => ({
    comment_view: commentView(visit, visit.comment(visit.body.body)),
  }),
  'GET /api/alpha/comment/list': (visit) => ({
    comments: visit.commentsOn(visit.query.post_id).map((found) => commentView(visit, found)),
    next_page: null,
  }),
  'GET /api/alpha/post/list': (visit) => {
    const page = Number(visit.query.page ?? 1);
    const { posts, hasMore } = visit.list((found) => isListed(visit, found), page);
    return {
      posts: posts.map((found) => postView(visit, found)),
      next_page: hasMore ? String(page + 1) : null,
    };
  },
};
