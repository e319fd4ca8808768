import * as z from 'zod';
import { connectionOf } from '../users/connections.ts';
import type { User } from '../users/user.ts';
import type { PostSummary } from './store.ts';

export const connectionFilterSchema = z
  .string()
  .max(64)
  .optional()
  .describe('Only the posts of this connection, or with `none` those that have none.');

export const belongsTo = (owner: User, connectionId: string | undefined, post: PostSummary): boolean =>
  !connectionId || connectionId === (connectionOf(owner, post)?.id ?? 'none');
