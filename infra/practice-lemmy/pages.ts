import { html } from 'hono/html';
import type { Post, Site } from './state.ts';

const describe = ({ id, title, author, upvotes, downvotes, isDeleted, isRemoved, url, body }: Post) =>
  html`<article>
    <h2><a href="/post/${id}">${title}</a></h2>
    <p>By @${author}, score ${upvotes - downvotes}${isRemoved ? ', removed' : ''}${isDeleted ? ', deleted' : ''}</p>
    <p>${url}</p>
    <p>${body}</p>
  </article>`;

function contentOf({ state }: Site, { pathname, searchParams }: URL) {
  const id = /^\/(?:post|c\/[^/]+\/p)\/(\d+)/.exec(pathname)?.[1];
  const [, kind, name] = /^\/(u|c)\/([^/@]+)/.exec(pathname) ?? [];
  if (/^\/(create_post|community\/[^/]+\/submit)/.test(pathname)) {
    return html`<p>A real server shows its form here, filled in with:</p>
      <dl>${[...searchParams].map(([field, value]) => html`<dt>${field}</dt><dd>${value}</dd>`)}</dl>`;
  }
  if (!kind && !id && pathname !== '/') return undefined;
  const isShown = (post: Post) => {
    if (id) return post.id === Number(id);
    const place = state.communities.find((community) => community.id === post.communityId);
    return !kind || (kind === 'u' ? post.author : place?.name) === name;
  };
  return html`${state.posts.filter(isShown).reverse().map(describe)}`;
}

/** Just enough of a web site that the links which Reprise gives lead somewhere. */
export function pageAt(site: Site, url: URL): Response | undefined {
  const image = site.state.images.find(({ file }) => url.pathname.endsWith(`/${file}`));
  if (image)
    return new Response(Buffer.from(image.base64, 'base64'), { headers: { 'content-type': image.type } });
  const content = contentOf(site, url);
  const name = site.state.software === 'piefed' ? 'Practice PieFed' : 'Practice Lemmy';
  const page = html`<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
    <title>${name}</title><main><h1>${name}</h1>${content}</main></html>`;
  return content && new Response(String(page), { headers: { 'content-type': 'text/html; charset=utf-8' } });
}
