import * as z from 'zod';
import { route } from '../../http/route.ts';
import { forgetMailProblem, mailProblemOf, mailProblemSchema } from '../../users/mail-problems.ts';
import { countTry } from '../../users/throttles.ts';
import type { User } from '../../users/user.ts';

const addressesOf = ({ email, confirmation }: User) => [...new Set([email, confirmation?.email ?? email])];

const read = route(
  {
    method: 'GET',
    path: '/api/user/email/problems',
    summary: 'Why mail does not reach my address, or the one that is to replace it',
    access: 'session',
    response: z.array(mailProblemSchema.extend({ email: z.string() })),
  },
  async ({ services, user }) => {
    const found = await Promise.all(
      addressesOf(user).map(async (email) => {
        const problem = await mailProblemOf(services, email);
        return problem ? [{ ...problem, email }] : [];
      }),
    );
    return found.flat();
  },
);

const forget = route(
  {
    method: 'DELETE',
    path: '/api/user/email/problems',
    summary: 'Try my confirmed address again; the next bounce marks it anew',
    access: 'session',
  },
  async ({ services, user }) => {
    if (!user.isAdmin) await countTry(services, 'confirmationByAccount', user.id);
    // Anyone can type another person's address, so only a proven one is the caller's to clear.
    if (user.isEmailConfirmed) await forgetMailProblem(services, user.email);
  },
);

export const mailProblemRoutes = [read, forget] as const;
