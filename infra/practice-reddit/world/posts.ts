import { type Comment, nextId, type Post, type Site, type State, sameName } from './state.ts';
import { subredditNamed } from './subreddits.ts';

export type NewPost = Pick<Post, 'author' | 'subreddit' | 'title'> &
  Partial<Omit<Post, 'id' | 'name' | 'permalink' | 'comments'>>;

export const tidyTitle = (title: string): string => title.trim().replace(/\s+/g, ' ');

export function buildPost(id: string, fields: NewPost & { createdAt: number }): Post {
  const title = tidyTitle(fields.title);
  const slug = (title.toLowerCase().match(/[a-z0-9]+/g) ?? ['post']).join('_').slice(0, 50);
  return {
    id,
    name: `t3_${id}`,
    permalink: `/r/${fields.subreddit}/comments/${id}/${slug}/`,
    kind: fields.url ? 'link' : 'self',
    url: null,
    text: '',
    images: [],
    crosspostOf: null,
    flair: null,
    nsfw: false,
    spoiler: false,
    sendReplies: true,
    score: 1,
    upvoteRatio: 1,
    deleted: false,
    removedBy: null,
    comments: [],
    ...fields,
    title,
  };
}

export function addPost({ state, clock }: Site, fields: NewPost): Post {
  const subreddit = subredditNamed(state, fields.subreddit);
  const post = buildPost(nextId(state), {
    createdAt: clock.now(),
    removedBy: subreddit.removesPosts,
    ...fields,
    subreddit: subreddit.name,
  });
  state.posts.set(post.id, post);
  return post;
}

export const findPost = (state: State, id: string): Post | undefined =>
  state.posts.get(id.replace(/^t3_/, ''));

/** The post that an id names, or that holds the comment which it names. */
export const findThread = (state: State, id: string): Post | undefined =>
  id.startsWith('t1_')
    ? [...state.posts.values()].find((post) => post.comments.some((comment) => comment.name === id))
    : findPost(state, id);

export const newestPosts = (state: State): Post[] =>
  [...state.posts.values()].reverse().sort((a, b) => b.createdAt - a.createdAt);

/** Adds a comment under `parentId`, and tells whoever wrote the parent. */
export function addComment(
  { state, clock }: Site,
  post: Post,
  parentId: string,
  { author, body, isStickied }: Pick<Comment, 'author' | 'body' | 'isStickied'>,
): Comment {
  const parentComment = post.comments.find((comment) => comment.name === parentId);
  const parent = parentComment ?? post;
  const id = nextId(state);
  const comment = {
    id,
    name: `t1_${id}`,
    parent: parent.name,
    author,
    body,
    isStickied,
    createdAt: clock.now(),
  };
  post.comments.push(comment);
  if ((parentComment || post.sendReplies) && !sameName(parent.author, author)) {
    state.inbox.push({
      type: parentComment ? 'comment_reply' : 'post_reply',
      name: comment.name,
      postId: post.id,
      recipient: parent.author,
      unread: true,
    });
  }
  return comment;
}

/** Where a post's title leads. Made on demand, since the port may differ after a restart. */
export function targetOf(site: Site, post: Post): string {
  const [image] = post.images;
  if (post.kind === 'image' && image) return site.origin + imagePath(site.state, image.assetId);
  if (post.kind === 'gallery') return `${site.origin}/gallery/${post.id}`;
  const original = post.crosspostOf ? findPost(site.state, post.crosspostOf) : undefined;
  return post.url ?? site.origin + (original ?? post).permalink;
}

export const imagePath = (state: State, assetId: string): string =>
  `/i.redd.it/${assetId}.${state.assets.get(assetId)?.extension}`;
