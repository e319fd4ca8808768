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
const ACTIVE_USERS = 'users_active_day users_active_week users_active_month users_active_half_year';

const person = ({ site }: Visit, { id, name, isBot = false }: Person) => ({
  ...{ id, name, published, actor_id: `${site.origin}/u/${name}`, local: true, instance_id: 1 },
  ...{ bot_account: isBot, banned: false, deleted: false },
});

const personCounts = ({ id }: Person) => ({ person_id: id, post_count: 0, comment_count: 0 });

const community = (visit: Visit, given: Community) => ({
  ...{
    id: given.id,
    name: given.name,
    title: given.name,
    published,
    actor_id: communityAddress(visit, given),
  },
  ...{ local: !given.host, instance_id: 1, visibility: 'Public', removed: false, hidden: false },
  deleted: given.isDeleted ?? false,
  nsfw: given.isNsfw ?? false,
  posting_restricted_to_mods: given.isForModerators ?? false,
});

const standing = (visit: Visit, given: Community) => ({
  community: community(visit, given),
  subscribed: subscriptionOf(visit, given),
  banned_from_community: isBannedFrom(visit, given),
});

const communityView = (visit: Visit, given: Community) => ({
  ...standing(visit, given),
  blocked: false,
  counts: {
    ...{ community_id: given.id, published, subscribers_local: given.followers.length },
    ...each(0, `subscribers posts comments ${ACTIVE_USERS}`),
  },
});

const communityDetails = (visit: Visit, given: Community) => ({
  community_view: communityView(visit, given),
  moderators: given.moderators.map((name) => ({
    community: community(visit, given),
    moderator: person(visit, visit.person(name)),
  })),
});

const post = (visit: Visit, given: Post) => ({
  ...{ id: given.id, name: given.title, url: given.url, body: given.body, alt_text: given.altText },
  ...{ creator_id: visit.person(given.author).id, community_id: given.communityId, language_id: 0 },
  ...{
    removed: given.isRemoved,
    deleted: given.isDeleted,
    nsfw: given.isNsfw,
    locked: given.isLocked ?? false,
  },
  ...{ published: timeOf(given.createdAt), ap_id: `${visit.site.origin}/post/${given.id}`, local: true },
  ...{ featured_community: given.isPinned ?? false, featured_local: false },
});

const context = (visit: Visit, given: Post, author: string) => ({
  post: post(visit, given),
  creator: person(visit, visit.person(author)),
  ...standing(visit, visit.community(given.communityId)),
  ...each(false, 'creator_banned_from_community creator_is_moderator creator_is_admin saved creator_blocked'),
});

const postView = (visit: Visit, given: Post) => ({
  ...context(visit, given, given.author),
  ...{ read: given.isRead ?? false, hidden: false, unread_comments: 0 },
  counts: {
    post_id: given.id,
    ...countsOf(visit, given),
    ...each(timeOf(given.createdAt), 'published newest_comment_time'),
  },
});

const commentView = (
  visit: Visit,
  { id, postId, author, text, createdAt, isDistinguished = false }: Comment,
) => ({
  ...context(visit, visit.post(postId), author),
  comment: {
    ...{ id, post_id: postId, creator_id: visit.person(author).id, content: text, path: `0.${id}` },
    ...{ published: timeOf(createdAt), ap_id: `${visit.site.origin}/comment/${id}`, language_id: 0 },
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

const myUser = (visit: Visit, me: Person) => ({
  local_user_view: {
    person: person(visit, me),
    counts: personCounts(me),
    local_user_vote_display_mode: {
      local_user_id: me.id,
      ...each(true, 'score upvotes downvotes upvote_percentage'),
    },
    local_user: {
      ...{ id: me.id, person_id: me.id, theme: 'browser', interface_language: 'browser' },
      ...{ default_sort_type: 'Active', default_listing_type: 'Local', post_listing_mode: 'List' },
      ...{
        show_nsfw: me.showsNsfw ?? false,
        show_bot_accounts: !me.hidesBots,
        show_read_posts: !me.hidesRead,
      },
      ...{ totp_2fa_enabled: me.code !== undefined, last_donation_notification: published },
      ...each(
        true,
        'show_avatars show_scores email_verified accepted_application blur_nsfw enable_animated_images',
      ),
      ...each(false, 'send_notifications_to_email open_links_in_new_tab auto_expand infinite_scroll_enabled'),
      ...each(false, 'admin enable_keyboard_navigation collapse_bot_comments'),
    },
  },
  ...each([], 'follows moderates community_blocks person_blocks discussion_languages'),
  instance_blocks: me.blockedServer
    ? [{ person: person(visit, me), instance: { id: 2, domain: me.blockedServer, published } }]
    : [],
});

const siteView = ({ site: { origin } }: Visit) => ({
  site: {
    ...{ id: 1, name: 'Practice Lemmy', published, last_refreshed_at: published, instance_id: 1 },
    ...{ actor_id: `${origin}/`, inbox_url: `${origin}/inbox`, public_key: '' },
  },
  local_site: {
    ...{ id: 1, site_id: 1, published, default_theme: 'browser', actor_name_max_length: 20 },
    ...{ default_post_listing_type: 'Local', default_post_listing_mode: 'List', default_sort_type: 'Active' },
    ...{ captcha_difficulty: 'medium', registration_mode: 'Closed' },
    ...each(true, 'site_setup enable_downvotes enable_nsfw federation_enabled hide_modlog_mod_names'),
    ...each(
      false,
      'community_creation_admin_only require_email_verification private_instance captcha_enabled',
    ),
    ...each(false, 'application_email_admins reports_email_admins federation_signed_fetch'),
  },
  local_site_rate_limit: {
    ...{ local_site_id: 1, published, message: 180, message_per_second: 60, register: 10, search: 60 },
    ...{ import_user_settings: 1, import_user_settings_per_second: 86_400 },
    ...each(6, 'post comment image'),
    ...each(600, 'post_per_second comment_per_second search_per_second'),
    ...each(3600, 'register_per_second image_per_second'),
  },
  counts: { site_id: 1, ...each(0, `users posts comments communities ${ACTIVE_USERS}`) },
});

function isListed(visit: Visit, given: Post): boolean {
  const { community_id, show_nsfw, show_read } = visit.query;
  const host = visit.site.state.communities.find(({ id }) => id === given.communityId)?.host;
  const shows = { ...(show_nsfw && { nsfw: true }), ...(show_read && { read: true }) };
  return (
    (!community_id || given.communityId === Number(community_id)) &&
    !given.isRemoved &&
    !(host && host === visit.me?.blockedServer) &&
    (!given.isDeleted || given.author === visit.me?.name) &&
    visit.passesFilters(given, shows)
  );
}

const isBy = (visit: Visit, { author }: Post, personId: string | undefined) =>
  visit.person(author).id === Number(personId);

/** The part that Lemmy 1.0 still answers. */
export const lastingRoutes: Routes = {
  'GET /api/v3/site': (visit) => ({
    ...{ site_view: siteView(visit), version: '0.19.20', my_user: visit.me && myUser(visit, visit.me) },
    ...each([], 'admins all_languages discussion_languages taglines custom_emojis blocked_urls'),
  }),
  'GET /api/v3/community': (visit) => ({
    ...communityDetails(visit, visit.namedCommunity()),
    discussion_languages: [],
  }),
  'POST /api/v3/post': (visit) => ({ post_view: postView(visit, visit.submit(visit.body.name)) }),
  'GET /api/v3/post': (visit) => {
    const found = visit.post(visit.query.id);
    const details = communityDetails(visit, visit.community(found.communityId));
    return { post_view: postView(visit, found), ...details, cross_posts: [] };
  },
};

export const lemmy0Routes: Routes = {
  ...lastingRoutes,
  'POST /api/v3/user/login': (visit) => ({
    jwt: visit.signIn(visit.body.username_or_email, undefined),
    ...each(false, 'registration_created verify_email_sent'),
  }),
  'POST /api/v3/user/logout': (visit) => visit.signOut(),
  'GET /api/v3/search': (visit) => ({
    type_: 'Communities',
    communities: visit.searchCommunities(visit.query.q).map((found) => communityView(visit, found)),
    ...each([], 'comments posts users'),
  }),
  'POST /pictrs/image': async (visit) => ({
    msg: 'ok',
    files: [{ file: await visit.upload('images[]'), delete_token: 'practice' }],
  }),
  'POST /api/v3/post/delete': (visit) => ({ post_view: postView(visit, visit.delete()) }),
  'POST /api/v3/comment': (visit) => ({
    comment_view: commentView(visit, visit.comment(visit.body.content)),
    recipient_ids: [],
  }),
  'GET /api/v3/comment/list': (visit) => ({
    comments: visit.commentsOn(visit.query.post_id).map((found) => commentView(visit, found)),
  }),
  'GET /api/v3/user': (visit) => {
    const { person_id } = visit.query;
    const shown = visit.site.state.people.find(({ id }) => id === Number(person_id)) ?? visit.user;
    const { posts } = visit.list((found) => isBy(visit, found, person_id) && isListed(visit, found));
    return {
      person_view: { person: person(visit, shown), counts: personCounts(shown), is_admin: false },
      ...{ posts: posts.map((found) => postView(visit, found)), comments: [], moderates: [] },
    };
  },
  'GET /api/v3/post/list': (visit) => {
    const page = Number(visit.query.page_cursor?.slice(1) ?? 1);
    const { posts } = visit.list((found) => isListed(visit, found), page);
    // Only an empty page says that the list has ended.
    const next_page = posts.length > 0 ? `P${page + 1}` : undefined;
    return { posts: posts.map((found) => postView(visit, found)), next_page };
  },
  'GET /api/v3/modlog': (visit) => ({
    removed_posts: visit
      .list((found) => found.isRemoved && isBy(visit, found, visit.query.other_person_id))
      .posts.map((found) => ({
        mod_remove_post: {
          id: found.id,
          mod_person_id: 1,
          post_id: found.id,
          removed: true,
          when_: published,
        },
        post: post(visit, found),
        community: community(visit, visit.community(found.communityId)),
      })),
    ...each(
      [],
      'locked_posts featured_posts removed_comments removed_communities banned_from_community banned',
    ),
    ...each([], 'added_to_community transferred_to_community added hidden_communities admin_purged_persons'),
    ...each([], 'admin_purged_communities admin_purged_posts admin_purged_comments'),
  }),
};
