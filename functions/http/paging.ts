import type { Context } from 'hono';
import * as z from 'zod';

const MAX_PAGE_SIZE = 100;

export const pageQuery = z.object({
  page: z.coerce.number<number>().int().min(0).max(1_000_000).default(0).describe('Counted from 0.'),
  size: z.coerce.number<number>().int().min(1).max(MAX_PAGE_SIZE).default(10),
});

export type PageRequest = z.output<typeof pageQuery>;

export const slicePage = <T>(all: T[], { page, size }: PageRequest): T[] =>
  all.slice(page * size, (page + 1) * size);

export function setPagingHeaders(
  http: Context,
  publicUrl: string,
  { page, size }: PageRequest,
  total: number,
) {
  const pages = Math.ceil(total / size);
  const next = page + 1 < pages ? page + 1 : undefined;
  const prev = page > 0 ? page - 1 : undefined;

  const link = (target: number) => {
    const query = new URL(http.req.url).searchParams;
    query.set('page', `${target}`);
    query.set('size', `${size}`);
    return `${publicUrl}${http.req.path}?${query}`;
  };
  const relations = Object.entries({ next, prev, first: 0, last: Math.max(pages - 1, 0) });
  const links = relations.flatMap(([rel, target]) =>
    target === undefined ? [] : `<${link(target)}>; rel="${rel}"`,
  );
  const brief = (target: number | undefined) =>
    target === undefined ? 'null' : `page=${target}&size=${size}`;

  http.header('X-Total-Count', `${total}`);
  http.header('Link', links.join(', '));
  http.header(
    'PAGING_INFO',
    `totalNoRecords=${total}, totalNoPages=${pages}, uriToNextPage=${brief(next)}, uriToPrevPage=${brief(prev)}`,
  );
}

/** A list that is never paged is its own only page. */
export const setUnpagedHeaders = (http: Context, publicUrl: string, total: number) =>
  setPagingHeaders(http, publicUrl, { page: 0, size: Math.max(total, 1) }, total);
