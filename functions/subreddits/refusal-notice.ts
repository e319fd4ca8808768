import { defineNotices } from '../notifications/define-notices.ts';
import type { Post } from '../posts/post.ts';
import { posts } from '../posts/store.ts';
import type { Services } from '../services.ts';
import { count, prefixed } from './review/wording.ts';

const { queueNotice, steps } = defineNotices('refusal', {
  expected: {
    topic: 'attention',
    async write({ table, settings }, owner, { postIds = '' }) {
      // Loaded only now, since every step's cold start would otherwise build the schema of a post.
      const { forecasts, refusalOf } = await import('./forecasts.ts');
      const refused: { post: Post; reason: string }[] = [];
      for (const id of postIds.split(',')) {
        const key = { ownerId: owner.id, id };
        const [post, forecast] = await Promise.all([posts.get(table, key), forecasts.get(table, key)]);
        const reason = post && refusalOf(post, forecast);
        if (reason) refused.push({ post, reason });
      }
      const [first, second] = refused;
      if (!first) return undefined;
      return {
        subject: `Likely to be refused: ${second ? count(refused.length, 'post') : first.post.title}`,
        blocks: [
          ...refused.map(({ post, reason }) => `“${post.title}”, for ${prefixed(post.subreddit)}: ${reason}`),
          'Nothing has been held back. Unless you change it, what is scheduled goes out at its time.',
          second
            ? { button: 'See what needs you', url: `${settings.publicUrl}/` }
            : { button: 'Edit the post', url: `${settings.publicUrl}/posts/${first.post.id}/edit` },
        ],
      };
    },
  },
});

export const refusalSteps = steps;

export const tellOfRefusals = (services: Services, ownerId: string, ids: string[]): Promise<void> =>
  queueNotice(services, 'expected', { ownerId, ids: { postIds: ids.join() }, onceFor: ids.join() });
