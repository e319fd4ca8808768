import * as z from 'zod';
import { notFound } from '../../http/owned.ts';
import { pageQuery, setPagingHeaders, slicePage } from '../../http/paging.ts';
import { route } from '../../http/route.ts';
import { forEachConcurrently } from '../../platform/concurrency.ts';
import { ID_LENGTH } from '../../platform/ids.ts';
import { Problem } from '../../platform/problem.ts';
import { collect } from '../../platform/table/table.ts';
import { countPosts } from '../../posts/ledger.ts';
import type { Services } from '../../services.ts';
import { enrolAdmin } from '../../users/admins.ts';
import { type User, users } from '../../users/user.ts';
import { accountOf, accountSchema } from '../fields.ts';
import { revokeInvitationsBy } from '../invitations.ts';
import { userIds } from '../lookup.ts';

const listedSchema = accountSchema
  .omit({ pendingEmail: true })
  .extend({ isDisabled: z.boolean(), postCount: z.int() });

const listedOf = async (services: Services, user: User) => ({
  ...accountOf(user),
  isDisabled: user.isDisabled,
  postCount: await countPosts(services, user.id),
});

const list = route(
  {
    method: 'GET',
    path: '/api/admin/users',
    summary: 'List users by name',
    access: 'admin',
    query: pageQuery.extend({
      name: z.string().trim().max(64).optional().describe('Only usernames that start like this.'),
    }),
    response: z.array(listedSchema),
  },
  async ({ services, query, http }) => {
    const ids = await collect(userIds(services, query.name));
    setPagingHeaders(http, services.settings.publicUrl, query, ids.length);
    const listed: z.output<typeof listedSchema>[] = [];
    await forEachConcurrently(slicePage(ids, query), 8, async (id, index) => {
      const user = await users.get(services.table, { id });
      if (user) listed[index] = await listedOf(services, user);
    });
    // The index may still name a user who has just gone.
    return listed.filter(Boolean);
  },
);

const change = route(
  {
    method: 'PUT',
    path: '/api/admin/users/{id}',
    summary: 'Disable, enable, promote or demote a user',
    access: 'admin',
    body: z.object({ isAdmin: z.boolean().optional(), isDisabled: z.boolean().optional() }),
    response: listedSchema,
  },
  async ({ services, user: admin, params: { id }, body }) => {
    // This is also what keeps at least one admin.
    if (id === admin.id && (body.isDisabled || body.isAdmin === false))
      throw new Problem(409, 'own_account', 'You cannot disable or demote yourself. Ask another admin.');
    if (id.length !== ID_LENGTH) throw notFound('user');
    const user = await users.change(services.table, { id }, async (current) => {
      if (current.isBeingDeleted) throw notFound('user');
      const { isAdmin = current.isAdmin, isDisabled = current.isDisabled } = body;
      if (isAdmin) await enrolAdmin(services, id);
      return { ...current, isAdmin, isDisabled, session: isDisabled ? undefined : current.session };
    });
    if (!user) throw notFound('user');
    if (user.isDisabled || !user.isAdmin) await revokeInvitationsBy(services, id);
    services.log.info('An admin changed a user', { adminId: admin.id, userId: id, ...body });
    return listedOf(services, user);
  },
);

export const adminUserRoutes = [list, change] as const;
