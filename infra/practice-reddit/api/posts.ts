import { Hono } from 'hono';
import { addComment, findPost, findThread, newestPosts } from '../world/posts.ts';
import { type Post, type Site, sameName } from '../world/state.ts';
import { blank, listed, tooLong } from '../world/submission.ts';
import { subredditNamed } from '../world/subreddits.ts';
import type { Env, Guard } from './guard.ts';
import { commentThing, postThing } from './reddit-json.ts';
import { accepted, failure, listing, page, refused, reply, type Thing } from './replies.ts';

const answersTo = (post: Post, name: string): Thing[] =>
  post.comments
    .filter(({ parent }) => parent === name)
    .map((comment) => {
      const { kind, data } = commentThing(post, comment);
      const answers = answersTo(post, comment.name);
      return { kind, data: { ...data, replies: answers.length > 0 ? listing(answers) : '' } };
    });

export function postRoutes(site: Site, guard: Guard) {
  const { state } = site;
  const toThing = (post: Post) => postThing(site, post);
  const byFullname = (name: string) => (name.startsWith('t3_') ? findPost(state, name) : undefined);

  return new Hono<Env>()
    .get('/api/info', guard('read'), (c) => {
      const names = (c.req.query('id') ?? '').split(',');
      const found = names.length > 100 ? [] : [...new Set(names)].flatMap((name) => byFullname(name) ?? []);
      // Reddit does not keep the order asked for; reversing it exposes a client that counts on that.
      return reply(c, listing(found.reverse().map(toThing)));
    })
    .get('/comments/:id', guard('read'), (c) => {
      const post = findPost(state, c.req.param('id'));
      if (!post) return failure(c, 404);
      return reply(c, [listing([toThing(post)]), listing(answersTo(post, post.name))]);
    })
    .get('/user/:name/submitted', guard('history'), (c) => {
      const listedUpTo = site.clock.now() - site.settings.listingLag;
      const posts = newestPosts(state).filter(
        (post) => sameName(post.author, c.req.param('name')) && !post.deleted && post.createdAt <= listedUpTo,
      );
      return page(c, posts, toThing);
    })
    .post('/api/del', guard('edit'), (c) => {
      const post = byFullname(c.var.form.id ?? '');
      if (post && sameName(post.author, c.var.account)) post.deleted = true;
      // The same answer whether or not anything was deleted.
      return reply(c, {});
    })
    .post('/api/comment', guard('submit'), (c) => {
      const { api_type, thing_id = '', text = '' } = c.var.form;
      if (api_type !== 'json') return failure(c, 400);
      const post = /^t[13]_/.test(thing_id) ? findThread(state, thing_id) : undefined;
      if (!post) return failure(c, 403);
      if (post.deleted) {
        return refused(
          c,
          listed('DELETED_LINK', 'the link you are commenting on has been deleted', 'parent'),
        );
      }
      const refusal = blank('text', text) ?? tooLong('text', text, 10_000);
      if (refusal) return refused(c, refusal);

      const comment = addComment(site, post, thing_id, { author: c.var.account, body: text });
      const withheld = subredditNamed(state, post.subreddit).access === 'quarantined';
      return accepted(c, site, { things: withheld ? [] : [commentThing(post, comment)] });
    });
}
