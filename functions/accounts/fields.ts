import * as z from 'zod';
import { toIso } from '../platform/clock.ts';
import type { User } from '../users/user.ts';

export const usernameSchema = z
  .string()
  .trim()
  .min(2)
  .max(64)
  .regex(/^[\w.-]*$/, 'Use only the letters a to z, digits, dots, hyphens and underscores.');

export const emailSchema = z
  .string()
  .trim()
  .max(254)
  .regex(
    /^[\w!#$%&'*+/=?^`{|}~-]+(\.[\w!#$%&'*+/=?^`{|}~-]+)*@[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)+$/,
    'Write an address such as name@example.com, without accents or spaces.',
  );

const MAX_PASSWORD_LENGTH = 256;
export const newPasswordSchema = z.string().min(8).max(MAX_PASSWORD_LENGTH);
export const passwordSchema = z.string().min(1).max(MAX_PASSWORD_LENGTH);

export const signInNameSchema = z
  .string()
  .trim()
  .min(1)
  .max(254)
  .describe('The username, or the account’s e-mail address.');

export const tokenSchema = z.string().trim().min(1).max(200).describe('The `token` in the link.');

export const isSameAddress = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

export const accountSchema = z.object({
  id: z.string(),
  username: z.string(),
  email: z.string(),
  isEmailConfirmed: z.boolean().describe('Only a confirmed address gets notifications.'),
  pendingEmail: z.string().nullable().describe('Replaces `email` once it is confirmed.'),
  isAdmin: z.boolean(),
  createdAt: z.iso.datetime(),
});

export type Account = z.output<typeof accountSchema>;

export const accountOf = (user: User): Account => ({
  id: user.id,
  username: user.username,
  email: user.email,
  isEmailConfirmed: user.isEmailConfirmed,
  pendingEmail: user.isEmailConfirmed ? (user.confirmation?.email ?? null) : null,
  isAdmin: user.isAdmin,
  createdAt: toIso(user.createdAt),
});
