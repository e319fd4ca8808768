import * as z from 'zod';
import { route } from '../../http/route.ts';
import { Problem } from '../../platform/problem.ts';
import type { Services } from '../../services.ts';
import { listAdmins } from '../../users/admins.ts';
import type { User } from '../../users/user.ts';
import { deleteAccount } from '../deletion.ts';
import { passwordSchema } from '../fields.ts';
import { userIds } from '../lookup.ts';
import { clearSessionCookie } from '../sessions.ts';
import { verifyOwnPassword } from '../verify-password.ts';

async function wouldLeaveUsersWithoutAdmin(services: Services, user: User): Promise<boolean> {
  if (!user.isAdmin || (await listAdmins(services)).some(({ id }) => id !== user.id)) return false;
  for await (const id of userIds(services)) if (id !== user.id) return true;
  return false;
}

export const deletionRoute = route(
  {
    method: 'POST',
    path: '/api/user/deletion',
    summary: 'Delete my account with everything in it; what is on Reddit stays there',
    access: 'session',
    body: z.object({ password: passwordSchema }),
  },
  async ({ services, user, body, http }) => {
    await verifyOwnPassword(services, user, 'password', body.password);
    if (await wouldLeaveUsersWithoutAdmin(services, user))
      throw new Problem(409, 'last_admin', 'You are the only admin. Make another user an admin first.');
    await deleteAccount(services, user.id);
    clearSessionCookie(http, services.settings);
  },
);
