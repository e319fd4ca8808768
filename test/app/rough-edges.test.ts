import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as z from 'zod';
import { routes } from '../../functions/app/routes.ts';
import { parseInput } from '../../functions/http/input.ts';
import { nearMisses } from '../../functions/http/near-misses.ts';
import { outcome, schedulePost } from '../accounts/helpers.ts';
import { startReprise } from '../support/reprise.ts';

const DRAFT = { title: 'Chapter 12', subreddit: 'test', draft: true };
const specs = routes.map(({ spec }) => ({ ...spec, name: `${spec.method} ${spec.path}` }));

let reprise;
let user;

beforeAll(async () => {
  reprise = await startReprise();
  user = await reprise.signUp();
});
afterAll(() => reprise.close());

test.each([
  ['PATCH', '/api/scheduledPosts/abc', 'DELETE, GET, HEAD, PUT'],
  ['DELETE', '/api/scheduledPosts', 'GET, HEAD, POST'],
  ['GET', '/api/scheduledPosts/bulk', 'POST'],
  ['PUT', '/api/scheduledPosts/counts', 'GET, HEAD'],
  ['OPTIONS', '/api/health', 'GET, HEAD'],
])('%s %s gives 405, and allows %s', async (method, path, allowed) => {
  const reply = await user.request(method, path);
  expect([outcome(reply), reply.headers.get('allow')]).toEqual(['405 method_not_allowed', allowed]);
});

describe('a value of the wrong type', () => {
  test('gets one message', async () => {
    const { body } = await user.post('/api/scheduledPosts', {
      ...DRAFT,
      laterTitles: 'A title that is long',
    });
    expect(body.detail).toBe('laterTitles: Must be a list.');
  });

  test('gets at most one, in our own words, in every field of every route', () => {
    const values = ['x'.repeat(200), 1.5, 1e30, true, Array(400).fill('x'), { length: 1e6 }];
    const unclear = new Set();
    for (const { name, body } of specs.filter((spec) => spec.body instanceof z.ZodObject)) {
      for (const [field, value] of Object.keys(body.shape).flatMap((key) =>
        values.map((each) => [key, each]),
      )) {
        try {
          parseInput(body, { [field]: value });
        } catch ({ errors }) {
          const messages = errors.filter((error) => error.field === field).map(({ message }) => message);
          if (messages.length > 1 || /^Invalid (?!Resubmit)|^Too /.test(messages[0]))
            unclear.add(`${name} ${field}: ${messages.join(' ')}`);
        }
      }
    }
    expect([...unclear]).toEqual([]);
  });
});

describe('a near miss of a field', () => {
  test('is ignored as before, and the answer says so', async () => {
    const post = { ...DRAFT, draft: false, date: '2030-01-15 09:00', timeZone: 'Asia/Tokyo' };
    const { status, body, headers } = await user.post('/api/scheduledPosts', post);
    const message = 'This was ignored. Did you mean timezone?';
    expect([status, body.timezone, body.warnings]).toEqual([201, 'UTC', [{ field: 'timeZone', message }]]);
    expect(headers.get('reprise-warning')).toBe(`timeZone: ${message}`);
  });

  test.each([
    ['time_zone', 'timezone'],
    ['tz', 'timezone'],
    ['isDraft', 'draft'],
    ['subredit', 'subreddit'],
    ['spolier', 'spoiler'],
    ['NSFW', 'nsfw'],
    ['body', 'text'],
    ['flair', 'flairText'],
    ['publish_at', 'date'],
    ['tïtle', 'title'],
    ['titl🎉', undefined],
    ['author', undefined],
    ['constructor', undefined],
  ])('%s is taken for %s', async (name, meant) => {
    const { status, body } = await user.post('/api/scheduledPosts', { ...DRAFT, [name]: 'x' });
    expect(status).toBe(201);
    expect(body.warnings).toEqual(
      meant && [{ field: name, message: `This was ignored. Did you mean ${meant}?` }],
    );
  });

  test('is found in a query, inside a list, and beside an error', async () => {
    expect((await user.get('/api/scheduledPosts?sortdir=desc')).headers.get('reprise-warning')).toMatch(
      /sortDir/,
    );
    const targets = [{ subreddit: 'test', flair_text: 'News' }];
    const several = await user.post('/api/scheduledPosts/several', { ...DRAFT, targets });
    expect(several.headers.get('reprise-warning')).toMatch(/^targets\.0\.flair_text: .*flairText\?$/);
    const { body } = await user.post('/api/scheduledPosts', { titel: 'Hello' });
    expect(body).toMatchObject({ status: 400, errors: [{ field: 'title' }], warnings: [{ field: 'titel' }] });
  });

  test('is not seen in a fetched post that is sent back, nor in one that is copied', async () => {
    const post = await schedulePost(reprise, user);
    expect((await user.put(`/api/scheduledPosts/${post.id}`, post)).body.warnings).toBeUndefined();
    expect((await user.post('/api/scheduledPosts', post)).body.warnings).toBeUndefined();
  });

  test('is reported ten times at most', () => {
    const slips = Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`title${'_'.repeat(n + 1)}`, 1]));
    expect(nearMisses(z.object({ title: z.string() }), slips)).toHaveLength(10);
  });
});

describe('a browser that navigates to a refusal', () => {
  const BROWSER = { accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8' };

  test('gets a page from every route', async () => {
    const paths = [...new Set(specs.map(({ path }) => path.replace(/\{\w+\}/g, 'x'))), '/api/unknown'];
    const replies = await Promise.all(paths.map((path) => reprise.anonymous.get(path, BROWSER)));
    const refusals = replies.filter(({ status }) => status >= 400);
    expect(refusals.length).toBeGreaterThan(paths.length - 10);
    for (const { headers, body } of refusals) {
      expect(headers.get('content-type')).toBe('text/html; charset=utf-8');
      expect(body).toMatch(/<h1>.+<\/h1>\s+<p>.+<\/p>\s+<a href="\/">/);
    }
  });

  test('sees what was typed as text', async () => {
    const { status, body } = await user.get('/api/bestTimes?subreddit=test&timezone=<b>x', BROWSER);
    expect(status).toBe(400);
    expect(body).toContain('timezone: ');
    expect(body).not.toContain('<b>');
  });

  test.each([
    ['curl', { accept: '*/*' }],
    ['old Java', { accept: 'text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2' }],
    ['any script with a token', { ...BROWSER, authorization: 'Bearer wrong' }],
  ])('is told from %s, which still gets JSON', async (_, headers) => {
    expect((await reprise.anonymous.get('/api/scheduledPosts', headers)).body.status).toBe(401);
  });
});
