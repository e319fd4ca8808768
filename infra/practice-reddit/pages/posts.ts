import { type Context, Hono } from 'hono';
import { html } from 'hono/html';
import { toIso } from '../../../functions/platform/clock.ts';
import type { Env } from '../api/guard.ts';
import { findPost, imagePath, newestPosts, targetOf } from '../world/posts.ts';
import { type Comment, type Post, type Site, sameName } from '../world/state.ts';
import { knownSubreddits, subredditNamed } from '../world/subreddits.ts';
import { type Markup, render, warning } from './layout.ts';

const POSTS_SHOWN = 100;

const when = (instant: number) => html`<time>${toIso(instant).slice(0, 16).replace('T', ' ')} UTC</time>`;
const count = (amount: number, noun: string) => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

function card(post: Post, heading: Markup, details?: Markup) {
  const tags = [post.flair?.text, post.nsfw && 'NSFW', post.spoiler && 'Spoiler'].filter(Boolean);
  const removal = post.removedBy ? `Removed (${post.removedBy}).` : undefined;
  return html`
    <article class="card">
      <p class="meta">
        <a href="/r/${post.subreddit}">r/${post.subreddit}</a> ·
        ${post.deleted ? '[deleted]' : `u/${post.author}`} · ${when(post.createdAt)}
      </p>
      ${heading} ${warning(post.deleted ? 'Deleted by its author.' : removal)} ${details}
      <p class="meta">
        ${tags.map((tag) => html`<span class="tag">${tag}</span>`)}
        ${count(post.score, 'point')} · ${count(post.comments.length, 'comment')}
      </p>
    </article>`;
}

function postList(posts: Post[]) {
  const shown = posts.filter((post) => !post.deleted).slice(0, POSTS_SHOWN);
  if (shown.length === 0) return html`<p class="card">No posts yet.</p>`;
  return shown.map((post) => card(post, html`<h2><a href="${post.permalink}">${post.title}</a></h2>`));
}

const commentCard = (comment: Comment) => html`
  <article class="card" id="${comment.id}">
    <p class="meta">u/${comment.author} · ${when(comment.createdAt)}</p>
    <p class="text">${comment.body}</p>
  </article>`;

export function postPages(site: Site) {
  const { state } = site;

  function body(post: Post) {
    const target = targetOf(site, post);
    const leadsAway = (post.kind === 'link' || post.kind === 'crosspost') && /^https?:/i.test(target);
    return html`
      ${leadsAway && html`<p><a href="${target}" rel="noreferrer">${target}</a></p>`}
      ${post.images.map(
        ({ assetId, caption }, index) => html`
          <figure>
            <img src="${imagePath(state, assetId)}" alt="Image ${index + 1}">
            <figcaption>${caption}</figcaption>
          </figure>`,
      )}
      ${post.text && html`<p class="text">${post.text}</p>`}`;
  }

  function postPage(c: Context<Env>) {
    const post = findPost(state, c.req.param('id') ?? '');
    if (!post) return c.notFound();
    const address = site.origin + post.permalink;
    const ownerTools = html`
      <form class="card" method="post" action="/comments/${post.id}/delete">
        ${c.req.query('posted') && html`<p role="status"><strong>Posted.</strong></p>`}
        <label>Address of this post <input readonly value="${address}"></label>
        <button class="quiet">Delete</button>
      </form>`;
    const content = html`
      ${card(post, html`<h1>${post.title}</h1>`, post.deleted ? undefined : body(post))}
      ${!post.deleted && ownerTools}
      <h2>Comments</h2>
      ${post.comments.length > 0 ? post.comments.map(commentCard) : html`<p class="meta">None yet.</p>`}`;
    return render(c, post.title, content);
  }

  return new Hono<Env>()
    .get('/', (c) => {
      const subreddits = knownSubreddits(state).map(
        ({ name, description, access }) =>
          html`<li><a href="/r/${name}">r/${name}</a> <span class="meta">${description || `It is ${access}.`}</span></li>`,
      );
      const content = html`
        <h1>Newest posts</h1>
        ${postList(newestPosts(state))}
        <h2>Subreddits to try</h2>
        <ul>${subreddits}</ul>
        <p class="meta">Any other name works too, as an open subreddit with no rules.</p>`;
      return render(c, 'Newest posts', content);
    })
    .get('/r/:name', (c) => {
      const { name, description, access, rules } = subredditNamed(state, c.req.param('name'));
      const content = html`
        <h1>r/${name}</h1>
        <p>${description}</p>
        ${warning(access === 'public' ? undefined : `This subreddit is ${access}.`)}
        <ol>${rules.map((rule) => html`<li><strong>${rule.title}.</strong> ${rule.description}</li>`)}</ol>
        <p><a href="/r/${encodeURIComponent(name)}/submit">Create a post</a></p>
        ${postList(newestPosts(state).filter((post) => sameName(post.subreddit, name)))}`;
      return render(c, `r/${name}`, content, access === 'missing' ? 404 : 200);
    })
    .get('/user/:name/submitted', (c) => {
      const name = c.req.param('name');
      // Nobody signs in here, so "me" is everybody.
      const own = newestPosts(state).filter((post) => name === 'me' || sameName(post.author, name));
      return render(c, 'Submitted posts', html`<h1>Submitted posts</h1>${postList(own)}`);
    })
    .get('/message/inbox', (c) => {
      const replies = newestPosts(state)
        .flatMap((post) => post.comments.map((comment) => ({ post, comment })))
        .filter(({ post, comment }) => !sameName(post.author, comment.author))
        .sort((a, b) => b.comment.createdAt - a.comment.createdAt)
        .slice(0, POSTS_SHOWN)
        .map(
          ({ post, comment }) =>
            html`<h2><a href="${post.permalink}">${post.title}</a></h2>${commentCard(comment)}`,
        );
      return render(
        c,
        'Inbox',
        html`<h1>Inbox</h1>${replies.length > 0 ? replies : html`<p>No replies yet.</p>`}`,
      );
    })
    .post('/comments/:id/delete', (c) => {
      const post = findPost(state, c.req.param('id'));
      if (!post) return c.notFound();
      post.deleted = true;
      return c.redirect(post.permalink, 303);
    })
    .on(
      'GET',
      ['/r/:name/comments/:id/*', '/user/:name/comments/:id/*', '/comments/:id/*', '/gallery/:id'],
      postPage,
    );
}
