import * as z from 'zod';
import { withoutInvisible } from '../platform/text.ts';

const tidy = (typed: string) => withoutInvisible(typed).normalize('NFKC').trim();

/** An origin, or a bare host if no scheme was typed. */
function serverIn(typed: string): string | undefined {
  const text = tidy(typed).replace(/^@?\w+@(?=[^/@]+$)/, '');
  const hasScheme = text.includes('://');
  const address = hasScheme ? text : `https://${text}`;
  if (!URL.canParse(address)) return undefined;
  const { protocol, origin, host, username } = new URL(address);
  if (!/^https?:$/.test(protocol) || username) return undefined;
  return hasScheme ? origin : host;
}

export const credentialsSchema = z.object({
  server: z
    .string()
    .max(300)
    .transform((typed, context) => {
      const server = serverIn(typed);
      if (!server) context.addIssue('Must be the server that your account is on, such as lemmy.world.');
      return server ?? z.NEVER;
    })
    .describe('A host name or an address. Plain http is only for `FETCH_ALLOW_HOSTS`.'),
  username: z.string().max(300).overwrite(tidy).min(1).describe('Or the account’s e-mail address.'),
  password: z.string().min(1).max(500).describe('Passed on to the server, and not kept.'),
  totp: z
    .string()
    .max(20)
    .overwrite((typed) => tidy(typed).replace(/[\s-]/g, ''))
    .nullish()
    .describe('The two-factor code, if the account has one.'),
});

export type Credentials = z.output<typeof credentialsSchema>;
