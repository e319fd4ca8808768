import { Hono } from 'hono';
import { type InboxItem, type Site, sameName } from '../world/state.ts';
import type { Env, Guard } from './guard.ts';
import { accountData, inboxThing } from './reddit-json.ts';
import { page, reply } from './replies.ts';

const folders: Record<string, (item: InboxItem) => boolean> = {
  unread: (item) => item.unread,
  selfreply: (item) => item.type === 'post_reply',
  comments: (item) => item.type === 'comment_reply',
};

export function accountRoutes(site: Site, guard: Guard) {
  const routes = new Hono<Env>();
  const inboxOf = (account: string) => site.state.inbox.filter((item) => sameName(item.recipient, account));
  // `mark=true` clears the count on the envelope icon, and leaves the items themselves unread.
  const noticed = new WeakSet<InboxItem>();

  for (const [folder, belongs] of Object.entries(folders)) {
    routes.get(`/message/${folder}`, guard('privatemessages'), (c) => {
      const inbox = inboxOf(c.var.account);
      if (c.req.query('mark')?.toLowerCase() === 'true') for (const item of inbox) noticed.add(item);
      return page(c, inbox.filter(belongs).reverse(), (item) => inboxThing(site, item));
    });
  }

  return routes
    .post('/api/read_message', guard('privatemessages'), (c) => {
      const names = (c.var.form.id ?? '').split(',');
      for (const item of inboxOf(c.var.account)) if (names.includes(item.name)) item.unread = false;
      return reply(c, {});
    })
    .get('/api/v1/me', guard('identity'), (c) => {
      const count = inboxOf(c.var.account).filter((item) => item.unread && !noticed.has(item)).length;
      return reply(c, {
        ...accountData(c.var.account),
        total_karma: 1,
        is_suspended: false,
        inbox_count: count,
        has_mail: count > 0,
      });
    });
}
