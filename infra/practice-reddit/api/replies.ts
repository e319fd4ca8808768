import { STATUS_CODES } from 'node:http';
import type { Context } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import { SECOND } from '../../../functions/platform/clock.ts';
import type { Site } from '../world/state.ts';
import type { Refusal } from '../world/submission.ts';

export const JSON_TYPE = { 'content-type': 'application/json; charset=UTF-8' };

export const escapeMarkup = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Without `raw_json=1`, Reddit escapes markup in every string. */
export function reply(c: Context, body: unknown, status: ContentfulStatusCode = 200): Response {
  const json = JSON.stringify(body);
  return c.body(c.req.query('raw_json') === '1' ? json : escapeMarkup(json), status, JSON_TYPE);
}

export const failure = (c: Context, status: ContentfulStatusCode, details: object = {}): Response =>
  reply(c, { ...details, message: STATUS_CODES[status], error: status }, status);

export const explained = (c: Context, status: ContentfulStatusCode, details: object): Response =>
  reply(c, { ...details, message: STATUS_CODES[status] }, status);

export const accepted = (c: Context, { settings }: Site, data: object): Response =>
  reply(c, { json: { errors: settings.nullErrors ? null : [], data } });

export function refused(c: Context, refusal: Refusal): Response {
  if (refusal.shape === 'bare') return failure(c, refusal.status);
  const { code, message, field, wait } = refusal;
  if (refusal.shape === 'listed') {
    return reply(c, { json: { ratelimit: wait && wait / SECOND, errors: [[code, message, field]] } });
  }
  return explained(c, 400, {
    fields: [field],
    explanation: message,
    error_type: 'SUBMIT_VALIDATION_ERROR',
    reason: code,
  });
}

export interface Thing {
  kind: string;
  data: object;
}

export const listing = (children: Thing[], after: string | null = null) => ({
  kind: 'Listing',
  data: { after, dist: children.length, modhash: null, children, before: null },
});

export function limitOf(c: Context, usual: number, max: number): number {
  const limit = Number.parseInt(c.req.query('limit') ?? '', 10);
  return limit > 0 ? Math.min(limit, max) : usual;
}

/** One page of `items`, by the request's `after` and `limit`. An unknown `after` gives an empty page. */
export function page<Item extends { name: string }>(
  c: Context,
  items: Item[],
  toThing: (item: Item) => Thing,
) {
  const after = c.req.query('after');
  const start = items.findIndex((item) => item.name === after) + 1;
  const rest = after && start === 0 ? [] : items.slice(start);
  const shown = rest.slice(0, limitOf(c, 25, 100));
  return reply(c, listing(shown.map(toThing), rest.length > shown.length ? shown.at(-1)?.name : null));
}
