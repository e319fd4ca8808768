import * as z from 'zod';
import { route } from '../../http/route.ts';
import { composeMail } from '../../notifications/mail-layout.ts';
import { Problem } from '../../platform/problem.ts';
import { countTry } from '../../users/throttles.ts';

export const testMailRoute = route(
  {
    method: 'POST',
    path: '/api/admin/mail/test',
    summary: 'Send a mail to my own address at once, and say what the mail server answered',
    access: 'admin',
    response: z.object({
      to: z.string(),
      isSent: z.boolean().describe('False where mail is only written to files.'),
    }),
  },
  async ({ services, user }) => {
    const { mailer, settings } = services;
    await countTry(services, 'testMailByAccount', user.id);
    const blocks = [`An admin asked for this test. Mail from ${settings.publicUrl} reaches you.`];
    await mailer
      .send(composeMail({ to: user.email, subject: 'A test mail from Reprise', blocks }))
      .catch((cause) => {
        const reason = cause instanceof Error ? cause.message : cause;
        throw new Problem(
          502,
          'mail_failed',
          `The mail was not sent. Check the server’s mail settings. (${reason})`,
          { cause },
        );
      });
    return { to: user.email, isSent: settings.sendsMail };
  },
);
