import * as z from 'zod';
import { loadOwned } from '../../http/owned.ts';
import { route } from '../../http/route.ts';
import { toIso } from '../../platform/clock.ts';
import { canUndo, imports, importsOf } from '../../spreadsheets/imports.ts';
import { undoImport } from '../undo-import.ts';

const list = route(
  {
    method: 'GET',
    path: '/api/scheduledPosts/import/recent',
    summary: 'The imports of the last seven days, which can be undone',
    access: 'user',
    scope: 'read',
    response: z.array(
      z.object({ importId: z.string(), name: z.string().nullable(), at: z.iso.datetime(), posts: z.int() }),
    ),
  },
  async ({ services, user }) =>
    (await importsOf(services, user.id)).map(({ id, name, at, postIds }) => ({
      importId: id,
      name,
      at: toIso(at),
      posts: postIds.length,
    })),
);

const undo = route(
  {
    method: 'POST',
    path: '/api/scheduledPosts/import/undo',
    summary: 'Delete the posts of an import that have not gone out',
    access: 'user',
    body: z.object({ importId: z.string().max(64) }),
    response: z.object({
      deleted: z.int(),
      kept: z.array(z.object({ id: z.string(), title: z.string() })).describe('These have gone out.'),
      remaining: z.int().describe('Above 0 if time ran out. Call it again.'),
    }),
  },
  async ({ services, user, body }) => {
    const found = await loadOwned('import', user.id, body.importId, async (key) => {
      const one = await imports.get(services.table, key);
      return one && canUndo(one, services.clock.now()) ? one : undefined;
    });
    return undoImport(services, found);
  },
);

export const importRoutes = [list, undo] as const;
