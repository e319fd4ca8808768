import { loadOwned } from '../http/owned.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { posts } from './store.ts';

export const loadPost = ({ table }: Services, user: User, id: string) =>
  loadOwned('post', user.id, id, (key) => posts.get(table, key));
