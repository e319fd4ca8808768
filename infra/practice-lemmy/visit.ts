import { DAY, SECOND } from '../../functions/platform/clock.ts';
import { Refusal } from './refusals.ts';
import type { Comment, Community, Person, Post, Site } from './state.ts';

export type Routes = Record<string, (visit: Visit) => unknown>;

const optionalText = (value: unknown) => (typeof value === 'string' ? value : undefined);
const withoutTracking = (text: string) =>
  text.replace(/https?:\S+/g, (link) => link.replace(/(?<=[?&])utm_\w+=[^&]*&?/g, '').replace(/[?&]$/, ''));

/** One request, and what the three programs have in common in serving it. */
export class Visit {
  /** Absent for a stranger, and for a token that is not good. */
  readonly me: Person | undefined;
  readonly isPieFed: boolean;

  constructor(
    readonly site: Site,
    readonly token: string | undefined,
    readonly query: Record<string, string>,
    readonly body: Record<string, unknown>,
  ) {
    const { state, clock } = site;
    const known = state.tokens.find((given) => given.token === token);
    const isGood = known && (known.validUntil ?? Number.POSITIVE_INFINITY) > clock.now();
    this.me = isGood ? this.person(known.name) : undefined;
    this.isPieFed = state.software === 'piefed';
  }

  get user(): Person {
    if (!this.me) throw new Refusal('badToken');
    return this.me;
  }

  person(name: string): Person {
    const found = this.site.state.people.find((person) => person.name === name);
    if (!found) throw new Error(`There is no person "${name}".`);
    return found;
  }

  signIn(name: unknown, lifetime: number | undefined): string {
    const { state, clock, settings } = this.site;
    if (typeof name !== 'string') throw new Refusal('invalid');
    const person = state.people.find((known) => known.name.toLowerCase() === name.toLowerCase());
    if (!person || person.password !== this.body.password) throw new Refusal('wrongLogin');
    if (person.isBanned) throw new Refusal('siteBan');
    if (person.code && !this.isPieFed && this.body.totp_2fa_token !== person.code)
      throw new Refusal(this.body.totp_2fa_token ? 'wrongCode' : 'noCode');
    const lasts = settings.tokenLifetime ?? lifetime;
    const validUntil = lasts && clock.now() + lasts;
    const claims = {
      sub: person.id,
      jti: ++state.signIns,
      exp: validUntil && Math.floor(validUntil / SECOND),
    };
    const token = `practice.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.unsigned`;
    state.tokens.push({ token, name: person.name, validUntil });
    return token;
  }

  signOut(): { success: boolean } {
    const { name } = this.user;
    const { state } = this.site;
    state.tokens = state.tokens.filter((given) => given.name !== name || given.token !== this.token);
    return { success: true };
  }

  community(id: unknown): Community {
    const found = this.site.state.communities.find((known) => known.id === Number(id) && !known.isUnknown);
    if (!found) throw new Refusal('noCommunityId');
    return found;
  }

  namedCommunity(): Community {
    const [name, host] = (this.query.name ?? '').toLowerCase().split('@');
    const remote = host === new URL(this.site.origin).host ? undefined : host;
    const found = this.site.state.communities.find((known) => known.name === name && known.host === remote);
    const wasUnknown = found?.isUnknown;
    if (found && this.me) found.isUnknown = false;
    if (!found || found.isUnknown || (wasUnknown && this.isPieFed)) throw new Refusal('noCommunity');
    return found;
  }

  searchCommunities(words = ''): Community[] {
    return this.site.state.communities
      .filter(({ name, isUnknown }) => !isUnknown && name.includes(words.toLowerCase()))
      .slice(0, Number(this.query.limit ?? 10));
  }

  follows(community: Community): boolean {
    return community.followers.includes(this.me?.name ?? '');
  }

  post(id: unknown): Post {
    const found = this.site.state.posts.find((post) => post.id === Number(id) && !post.isPurged);
    const isWithheld =
      !this.isPieFed && (found?.isDeleted || found?.isRemoved) && found.author !== this.me?.name;
    if (!found || isWithheld) throw new Refusal('noPost');
    return found;
  }

  commentsOn(postId: unknown): Comment[] {
    return this.site.state.comments.filter((comment) => comment.postId === Number(postId));
  }

  /** Newest first, or best first for a top list; pinned posts lead either. */
  list(isShown: (post: Post) => boolean, page = 1): { posts: Post[]; hasMore: boolean } {
    const { sort = '', limit = 10 } = this.query;
    if (Number(limit) > 50 && !this.isPieFed) throw new Refusal('invalid');
    const isTop = /^top/i.test(sort);
    const since = isTop ? this.site.clock.now() - (sort === 'TopMonth' ? 30 : 365) * DAY : 0;
    const rank = (post: Post) => (isTop ? post.upvotes - post.downvotes : post.createdAt);
    const all = this.site.state.posts
      .filter((post) => !post.isPurged && post.createdAt >= since && isShown(post))
      .sort((a, b) => Number(b.isPinned ?? 0) - Number(a.isPinned ?? 0) || rank(b) - rank(a) || b.id - a.id);
    const end = page * Number(limit);
    return { posts: all.slice(end - Number(limit), end), hasMore: all.length > end };
  }

  /** Whether the visitor's settings let the post into a list. */
  passesFilters(post: Post, { nsfw = this.me?.showsNsfw, read = !this.me?.hidesRead } = {}): boolean {
    const isHiddenBot = this.me?.hidesBots && this.person(post.author).isBot;
    return !isHiddenBot && (Boolean(nsfw) || !post.isNsfw) && (read || !post.isRead);
  }

  submit(typedTitle: unknown): Post {
    const { site, body, isPieFed, user } = this;
    if (typeof typedTitle !== 'string' || !Number.isInteger(body.community_id)) throw new Refusal('invalid');
    const community = this.community(body.community_id);
    const [title, url, text] = [typedTitle.trim(), optionalText(body.url), optionalText(body.body)];
    const { length } = [...title];
    if (isPieFed ? length > 255 : length < 3 || length > 200) throw new Refusal('badTitle');
    if (url !== undefined && !URL.canParse(url)) throw new Refusal('badUrl');
    if (url && new URL(url).host === site.settings.blockedHost) throw new Refusal('blockedUrl');
    if (community.isDeleted) throw new Refusal('deadCommunity');
    if (community.banned.includes(user.name)) throw new Refusal('banned');
    if (community.isForModerators && !community.moderators.includes(user.name))
      throw new Refusal('moderatorsOnly');
    const rewrite = (given: string) =>
      isPieFed
        ? given.replace('https://youtu.be/', 'https://www.youtube.com/watch?v=')
        : withoutTracking(given);
    const post: Post = {
      ...{ id: site.state.posts.length + 1, author: user.name, communityId: community.id, title },
      ...{ url: url && rewrite(url), body: text && rewrite(text), altText: optionalText(body.alt_text) },
      ...{ isNsfw: Boolean(body.nsfw || community.isNsfw), createdAt: site.clock.now(), isRead: !isPieFed },
      ...{ upvotes: 1, downvotes: 0, isDeleted: false, isRemoved: false },
    };
    site.state.posts.push(post);
    return post;
  }

  delete(): Post {
    const { name } = this.user;
    const post = this.post(this.body.post_id);
    if (post.author !== name) throw new Refusal('notYours');
    if (!this.isPieFed && this.community(post.communityId).banned.includes(name)) throw new Refusal('banned');
    if (!this.isPieFed && post.isDeleted === this.body.deleted) throw new Refusal('deletedAlready');
    post.isDeleted = this.body.deleted === true;
    if (this.isPieFed) post.isRemoved = false;
    return post;
  }

  comment(text: unknown): Comment {
    const { name: author } = this.user;
    const post = this.post(this.body.post_id);
    if (typeof text !== 'string') throw new Refusal('invalid');
    if (post.isLocked) throw new Refusal('locked');
    if (this.isPieFed && this.commentsOn(post.id).some((old) => old.author === author && old.text === text))
      throw new Refusal('duplicateComment');
    const { state, clock } = this.site;
    const comment = { id: state.comments.length + 1, postId: post.id, author, text, createdAt: clock.now() };
    state.comments.push(comment);
    post.isRead = true;
    return comment;
  }

  /** Answers with the stored file's name. */
  async upload(field: string): Promise<string> {
    const { images } = this.site.state;
    const { id } = this.user;
    const sent = this.body[field];
    const extension = sent instanceof File && /\.(png|jpe?g|gif|webp)$/.exec(sent.name)?.[0];
    if (!extension) throw new Refusal('invalid');
    const base64 = Buffer.from(await sent.arrayBuffer()).toString('base64');
    const file = `upload-${id}-${String(images.length + 1).padStart(6, '0')}${extension}`;
    images.push({ file, type: sent.type, base64 });
    return file;
  }
}
