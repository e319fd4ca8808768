import { type Context, Hono } from 'hono';
import { html } from 'hono/html';
import type { Env } from '../api/guard.ts';
import { ACCOUNT_NAME_RULE, signIn } from '../world/grants.ts';
import { addPost } from '../world/posts.ts';
import type { Site } from '../world/state.ts';
import { review } from '../world/submission.ts';
import { profileOwner, subredditNamed } from '../world/subreddits.ts';
import { accountField, render, warning } from './layout.ts';

type Fields = Record<string, string | undefined>;

function subredditOf(c: Context): string {
  return c.req.param('subreddit') ?? `u_${c.req.param('user')}`;
}

/** Reddit's own submit form, filled in from the query, where reminders lead. */
export function submitPages(site: Site) {
  function form(c: Context, fields: Fields, problem?: string) {
    const subreddit = subredditNamed(site.state, subredditOf(c));
    const flairs = subreddit.usersChooseFlair ? subreddit.flairs.filter((flair) => !flair.modOnly) : [];
    const options = flairs.map(
      ({ id, text }) => html`<option value="${id}" ${id === fields.flair && 'selected'}>${text}</option>`,
    );
    const checkbox = (name: string, label: string) =>
      html`<label><input type="checkbox" name="${name}" ${fields[name] && 'checked'}> ${label}</label>`;
    // A parser drops the first line break in a textarea, so one is added for it to drop.
    const content = html`
      <h1>Create a post in r/${subreddit.name}</h1>
      <form class="card" method="post" action="${c.req.path}">
        ${warning(problem)}
        <input type="hidden" name="type" value="${fields.type}">
        <label>Title <input name="title" value="${fields.title}" required></label>
        ${fields.type === 'LINK' && html`<label>Link <input name="url" value="${fields.url}" required></label>`}
        <label>Text <textarea name="text" rows="5">${'\n'}${fields.text}</textarea></label>
        ${flairs.length > 0 && html`<label>Flair <select name="flair"><option value="">None</option>${options}</select></label>`}
        ${checkbox('nsfw', 'NSFW')} ${checkbox('spoiler', 'Spoiler')}
        ${accountField(site.state, fields.account ?? profileOwner(subreddit.name))}
        <button>Post</button>
      </form>`;
    return render(c, 'Create a post', content, problem ? 400 : 200);
  }

  function post(c: Context<Env>) {
    const fields = c.var.form;
    const author = signIn(site.state, fields.account ?? '');
    if (!author) return form(c, fields, ACCOUNT_NAME_RULE);
    const reviewed = review(site, {
      kind: fields.type === 'LINK' ? 'link' : 'self',
      author,
      subreddit: subredditOf(c),
      title: fields.title ?? '',
      url: fields.url?.trim() ?? '',
      text: fields.text?.replaceAll('\r\n', '\n') ?? '',
      flairId: fields.flair ?? '',
      flairText: '',
      nsfw: 'nsfw' in fields,
      spoiler: 'spoiler' in fields,
      sendReplies: true,
      resubmit: true,
      images: [],
      crosspostOf: null,
    });
    if ('shape' in reviewed) return form(c, fields, `Not posted: ${reviewed.message}`);
    return c.redirect(`${addPost(site, reviewed).permalink}?posted=true`, 303);
  }

  const paths = ['/r/:subreddit/submit', '/user/:user/submit'];
  return new Hono<Env>()
    .on('GET', paths, (c) => {
      // Like today's Reddit, it ignores `url` without `type=LINK`, and nothing else can be filled in.
      const { type = 'TEXT', title, url, text } = c.req.query();
      return form(c, { type, title, url, text });
    })
    .on('POST', paths, post);
}
