import { DAY } from '../../functions/platform/clock.ts';
import { communityAddress, countsOf, each, isBannedFrom, LONG_AGO, timeOf } from './fields.ts';
import { lastingRoutes } from './lemmy0.ts';
import type { Comment, Community, Person, Post } from './state.ts';
import type { Routes, Visit } from './visit.ts';

const FOR_EVER = 200_000 * 365 * DAY;
const DATES = each(LONG_AGO, 'published_at last_refreshed_at');
const REPORTS = each(0, 'report_count unresolved_report_count');

const person = ({ site }: Visit, { id, name, isBot = false }: Person) => ({
  ...{ id, name, ap_id: `${site.origin}/u/${name}`, local: true, instance_id: 1, ...DATES },
  ...{ bot_account: isBot, deleted: false, post_count: 0, comment_count: 0 },
});

const community = (visit: Visit, given: Community) => ({
  ...{ id: given.id, name: given.name, ap_id: communityAddress(visit, given), ...DATES, ...REPORTS },
  ...{ local: !given.host, instance_id: 1, visibility: 'public', removed: false, local_removed: false },
  deleted: given.isDeleted ?? false,
  nsfw: given.isNsfw ?? false,
  posting_restricted_to_mods: given.isForModerators ?? false,
  ...each(0, 'subscribers subscribers_local posts comments'),
  ...each(0, 'users_active_day users_active_week users_active_month users_active_half_year'),
});

const communityView = (visit: Visit, given: Community) => ({
  community: community(visit, given),
  community_actions: visit.me && {
    ...(visit.follows(given) && { follow_state: 'accepted', followed_at: LONG_AGO }),
    ...(isBannedFrom(visit, given) && { received_ban_at: LONG_AGO }),
  },
  can_mod: false,
  tags: [],
});

const communityDetails = (visit: Visit, given: Community) => ({
  community_view: communityView(visit, given),
  moderators: given.moderators.map((name) => ({
    community: community(visit, given),
    moderator: person(visit, visit.person(name)),
  })),
});

const postView = (visit: Visit, given: Post, author = given.author) => ({
  post: {
    ...{ id: given.id, name: given.title, url: given.url, body: given.body, alt_text: given.altText },
    ...{ creator_id: visit.person(given.author).id, community_id: given.communityId, language_id: 0 },
    ...{
      removed: given.isRemoved,
      deleted: given.isDeleted,
      nsfw: given.isNsfw,
      locked: given.isLocked ?? false,
    },
    ...{ published_at: timeOf(given.createdAt), ap_id: `${visit.site.origin}/post/${given.id}`, local: true },
    ...{ featured_community: given.isPinned ?? false, featured_local: false },
    ...{ federation_pending: given.isPending ?? false, ...countsOf(visit, given), ...REPORTS },
  },
  creator: person(visit, visit.person(author)),
  ...communityView(visit, visit.community(given.communityId)),
  ...each(false, 'creator_banned_from_community creator_is_moderator creator_is_admin creator_banned'),
});

const commentView = (
  visit: Visit,
  { id, postId, author, text, createdAt, isDistinguished = false }: Comment,
) => ({
  ...postView(visit, visit.post(postId), author),
  comment: {
    ...{ id, post_id: postId, creator_id: visit.person(author).id, content: text, path: `0.${id}` },
    ...{ published_at: timeOf(createdAt), ap_id: `${visit.site.origin}/comment/${id}`, language_id: 0 },
    ...{ local: true, distinguished: isDistinguished, score: 1, upvotes: 1, downvotes: 0, child_count: 0 },
    ...{ ...each(false, 'removed deleted locked federation_pending'), ...REPORTS },
  },
});

const account = (visit: Visit, me: Person) => ({
  local_user_view: {
    person: person(visit, me),
    banned: false,
    local_user: {
      ...{
        id: me.id,
        person_id: me.id,
        theme: 'browser',
        interface_language: 'browser',
        show_downvotes: 'show',
      },
      ...{
        default_post_sort_type: 'active',
        default_comment_sort_type: 'hot',
        default_listing_type: 'local',
      },
      ...{ post_listing_mode: 'list', default_items_per_page: 20, last_donation_notification_at: LONG_AGO },
      ...{
        show_nsfw: me.showsNsfw ?? false,
        show_bot_accounts: !me.hidesBots,
        show_read_posts: !me.hidesRead,
      },
      totp_2fa_enabled: me.code !== undefined,
      ...each(
        true,
        'show_media show_person_votes show_upvote_percentage show_upvotes show_score show_avatars',
      ),
      ...each(
        true,
        'private_messages_enabled animated_images_enabled blur_nsfw accepted_application email_verified',
      ),
      ...each(false, 'hide_posts_with_media auto_mark_fetched_posts_as_read collapse_bot_comments admin'),
      ...each(false, 'infinite_scroll_enabled open_links_in_new_tab send_notifications_to_email'),
    },
  },
  ...each([], 'follows moderates multi_community_follows community_blocks person_blocks keyword_blocks'),
  ...each([], 'instance_persons_blocks instance_communities_blocks discussion_languages'),
});

const isInCommunity = ({ query }: Visit, { communityId }: Post) =>
  !query.community_id || communityId === Number(query.community_id);

export const lemmy1Routes: Routes = {
  ...lastingRoutes,
  'POST /api/v4/account/auth/login': (visit) => ({
    jwt: visit.signIn(visit.body.username_or_email, visit.body.stay_logged_in ? FOR_EVER : 7 * DAY),
    ...each(false, 'registration_created verify_email_sent'),
  }),
  'POST /api/v4/account/auth/logout': (visit) => visit.signOut(),
  'GET /api/v4/account': (visit) => account(visit, visit.user),
  'GET /api/v4/community': (visit) => ({
    ...communityDetails(visit, visit.namedCommunity()),
    discussion_languages: [],
  }),
  'GET /api/v4/community/list': (visit) => ({
    items: visit.searchCommunities(visit.query.search_term).map((found) => communityView(visit, found)),
  }),
  'POST /api/v4/image': async (visit) => {
    const filename = await visit.upload('images[]');
    return { filename, image_url: `${visit.site.origin}/api/v4/image/${filename}` };
  },
  'POST /api/v4/post': (visit) => ({ post_view: postView(visit, visit.submit(visit.body.name)) }),
  'GET /api/v4/post': (visit) => {
    const found = visit.post(visit.query.id);
    const details = communityDetails(visit, visit.community(found.communityId));
    return { post_view: postView(visit, found), ...details, cross_posts: [] };
  },
  'DELETE /api/v4/post': (visit) => ({ post_view: postView(visit, visit.delete()) }),
  'POST /api/v4/comment': (visit) => ({
    comment_view: commentView(visit, visit.comment(visit.body.content)),
  }),
  'GET /api/v4/comment/list': (visit) => ({
    items: visit.commentsOn(visit.query.post_id).map((found) => commentView(visit, found)),
  }),
  'GET /api/v4/person/content': (visit) => {
    const isShown = (found: Post) =>
      visit.person(found.author).id === Number(visit.query.person_id) &&
      isInCommunity(visit, found) &&
      (found.author === visit.me?.name || !(found.isRemoved || found.isDeleted));
    return {
      items: visit.list(isShown).posts.map((found) => ({ type_: 'post', ...postView(visit, found) })),
    };
  },
  'GET /api/v4/post/list': (visit) => {
    const page = Number(visit.query.page_cursor?.slice(1) ?? 1);
    const isShown = (found: Post) => isInCommunity(visit, found) && !found.isRemoved && !found.isDeleted;
    const { posts, hasMore } = visit.list(isShown, page);
    return {
      items: posts.map((found) => postView(visit, found)),
      next_page: hasMore ? `P${page + 1}` : undefined,
    };
  },
};
