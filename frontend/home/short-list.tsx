import { Link } from 'wouter';
import type { ResponseOf } from '../api/client.ts';

export type Home = ResponseOf<'GET /api/home'>;
export type ShortList = Home['upcoming'];

export function SeeAll({
  list,
  state,
  sortDir,
}: {
  list: ShortList;
  state: string;
  sortDir: 'asc' | 'desc';
}) {
  if (list.total <= list.items.length) return null;
  return (
    <Link className="small" href={`/posts?state=${state}&sortDir=${sortDir}`}>
      See all {list.total}
    </Link>
  );
}
