import type { User } from '../../accounts/user.ts';
import { loadOwned } from '../../api/owned.ts';
import type { Services } from '../../services.ts';
import { posts } from '../store.ts';

export const loadPost = ({ table }: Services, user: User, id: string) =>
  loadOwned('post', user.id, id, (key) => posts.get(table, key));
