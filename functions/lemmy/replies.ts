import * as z from 'zod';

/* The few fields that Reprise reads, under each name that a dialect has for them. */

const flag = z.boolean().nullish();
const text = z.string().nullish();
const count = z.number().nullish();

const person = z
  .object({
    id: z.int(),
    name: text,
    user_name: text,
    local: flag,
    bot_account: flag,
    bot: flag,
  })
  .transform((found) => ({
    id: found.id,
    name: found.name ?? found.user_name ?? '',
    isLocal: found.local ?? true,
    isBot: found.bot_account ?? found.bot ?? false,
  }))
  .refine(({ name }) => name !== '');

const community = z.object({
  id: z.int(),
  name: z.string(),
  title: text,
  actor_id: text,
  ap_id: text,
  local: z.boolean(),
  nsfw: flag,
  removed: flag,
  deleted: flag,
  hidden: flag,
  posting_restricted_to_mods: flag,
  restricted_to_mods: flag,
});

/** A community, and how the account stands to it. A post's view has the same fields. */
const standing = z.object({
  community,
  subscribed: text,
  blocked: flag,
  banned_from_community: flag,
  community_actions: z.object({ follow_state: text, received_ban_at: text }).nullish(),
});

function communityOf({ community: found, community_actions: actions, ...view }: z.output<typeof standing>) {
  const address = found.actor_id ?? found.ap_id ?? '';
  return {
    id: found.id,
    name: found.name,
    title: found.title ?? found.name,
    /** Absent for one on the account's own server. */
    remoteHost: found.local ? undefined : URL.canParse(address) ? new URL(address).host : 'unknown',
    isNsfw: found.nsfw ?? false,
    isGone: Boolean(found.removed || found.deleted),
    isHidden: Boolean(found.hidden || view.blocked),
    isForModerators: Boolean(found.posting_restricted_to_mods ?? found.restricted_to_mods),
    isBanned: Boolean(view.banned_from_community ?? actions?.received_ban_at),
    isFollowed: view.subscribed === 'Subscribed' || actions?.follow_state === 'accepted',
  };
}

const communityView = standing.transform(communityOf);
export type Community = z.output<typeof communityView>;

const counts = z.object({ score: count, upvotes: count, downvotes: count, comments: count });

const post = counts.extend({
  id: z.int(),
  name: text,
  title: text,
  url: text,
  ap_id: text,
  published: text,
  published_at: text,
  removed: z.boolean(),
  deleted: z.boolean(),
  featured_community: flag,
  sticky: flag,
  federation_pending: flag,
});

function postOf(found: z.output<typeof post>) {
  return {
    id: found.id,
    title: found.name ?? found.title ?? '',
    url: found.url ?? '',
    address: found.ap_id ?? '',
    /** By the server's clock. */
    publishedAt: Date.parse(found.published ?? found.published_at ?? ''),
    isRemoved: found.removed,
    isDeleted: found.deleted,
    isPinned: Boolean(found.featured_community ?? found.sticky),
    isUndelivered: found.federation_pending ?? false,
  };
}

const postView = standing
  .extend({ post, creator: person, counts: counts.nullish() })
  .transform((view) => {
    const { score, upvotes, downvotes, comments } = view.counts ?? view.post;
    return {
      ...postOf(view.post),
      creator: view.creator,
      community: communityOf(view),
      // A missing score must never read as a low one.
      score: score ?? Number.NaN,
      totalVotes: typeof upvotes === 'number' && typeof downvotes === 'number' ? upvotes + downvotes : null,
      comments: comments ?? Number.NaN,
    };
  })
  .refine((view) => [view.publishedAt, view.score, view.comments].every(Number.isFinite));
export type PostView = z.output<typeof postView>;

/** Lemmy 1.0 calls every list `items`. */
const listOf = <Item extends z.ZodType>(name: string, item: Item) =>
  z
    .looseObject({ next_page: z.union([z.string(), z.number()]).nullish() })
    .transform((page): { items: unknown; next: string | undefined } => ({
      items: page[name] ?? page.items,
      next: page.next_page?.toString(),
    }))
    .pipe(z.object({ items: z.array(item), next: z.string().or(z.undefined()) }));

const account = z.object({
  local_user_view: z.object({
    person,
    local_user: z.object({ show_nsfw: flag, show_bot_accounts: flag, show_read_posts: flag }),
  }),
  discussion_languages: z.array(z.unknown()).nullish(),
  instance_blocks: z.array(z.unknown()).nullish(),
});

export const replies = {
  signedIn: z.object({ jwt: text }),
  /** `undefined` where Lemmy 0.19 has taken the caller for a stranger. */
  me: z
    .union([
      account,
      z.object({ site_view: z.object({}), my_user: account.nullish() }).transform((site) => site.my_user),
    ])
    .transform((me) => {
      if (!me) return undefined;
      const { person, local_user: shows } = me.local_user_view;
      const hidesOwn = person.isBot && shows.show_bot_accounts === false;
      return {
        ...person,
        hidesNsfw: !shows.show_nsfw,
        blocksServers: Boolean(me.instance_blocks?.length),
        hasFilters: hidesOwn || shows.show_read_posts === false || Boolean(me.discussion_languages?.length),
      };
    }),
  community: z
    .object({ community_view: communityView, moderators: z.array(z.object({ moderator: person })).nullish() })
    .transform(({ community_view, moderators }) => ({
      ...community_view,
      moderatorIds: moderators?.map(({ moderator }) => moderator.id) ?? [],
    })),
  communities: listOf('communities', communityView),
  upload: z.union([
    z.object({ url: z.url() }),
    z.object({ image_url: z.url() }).transform(({ image_url }) => ({ url: image_url })),
    z
      .object({ files: z.tuple([z.object({ file: z.string() })]) })
      .transform(({ files }) => ({ url: `/pictrs/image/${encodeURIComponent(files[0].file)}` })),
  ]),
  /** No more than is needed, since a reply that cannot be read leaves a submit unclear. */
  submitted: z.object({ post_view: z.object({ post: z.object({ id: z.int(), ap_id: text }) }) }),
  post: z.object({ post_view: postView }).transform(({ post_view }) => post_view),
  posts: listOf('posts', postView),
  removals: listOf(
    'removed_posts',
    z.object({ post: post.extend({ creator_id: z.int(), community_id: z.int() }) }).transform(({ post }) => ({
      ...postOf(post),
      creatorId: post.creator_id,
      communityId: post.community_id,
    })),
  ),
  commented: z.object({ comment_view: z.object({}) }),
  comments: listOf(
    'comments',
    z.object({
      creator: person,
      creator_is_moderator: flag,
      comment: z.object({ deleted: flag, removed: flag, distinguished: flag, content: text, body: text }),
    }),
  ),
};
