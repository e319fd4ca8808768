import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { MAX_JSON_BYTES } from '../../functions/http/input.ts';
import { DAY, HOUR, toIso } from '../../functions/platform/clock.ts';
import { outcome, schedulePost } from '../accounts/helpers.ts';
import { startBlog } from '../feeds/blog.ts';
import { startSite } from '../feeds/web-site.ts';
import { startReprise } from '../support/reprise.ts';
import { connectAssistant } from './assistant.ts';
import { withScope } from './tokens.ts';

const POST = { title: 'Chapter 12', subreddit: 'r/test', url: 'example.com/12' };
const WRITING_TOOLS = ['create_post', 'edit_post', 'delete_post'];
const HEADERS = { accept: 'application/json, text/event-stream', 'content-type': 'application/json' };
const LIST = { jsonrpc: '2.0', id: 1, method: 'tools/list' };

let reprise;
let site;

beforeAll(async () => {
  site = await startSite();
  reprise = await startReprise({ allowHosts: [site.host] });
});
afterAll(() => Promise.all([reprise.close(), site.close()]));

async function assistantWith(scope, mode = undefined) {
  const owner = await reprise.signUp({ connect: true });
  const script = await withScope(reprise, owner, scope);
  const assistant = await connectAssistant(reprise.url, script.token, mode);
  onTestFinished(() => assistant.client.close());
  return { ...assistant, owner, script };
}

const postedBy = (owner) => reprise.reddit.world.posts().filter(({ author }) => author === owner.redditName);

describe.each([
  ['legacy', /^2025-/],
  ['auto', /^2026-/],
])('the official client in %s mode', (mode, version) => {
  test('lists the tools, and makes, reads, edits and deletes a draft', async () => {
    const { client, tools, call, owner } = await assistantWith('drafts', mode);
    expect(client.getNegotiatedProtocolVersion()).toMatch(version);
    expect(client.getInstructions()).toMatch(/The owner reviews each draft.*time zone is UTC/);
    expect((await tools()).map(({ name }) => name)).toEqual(expect.arrayContaining(WRITING_TOOLS));

    const { id, ...made } = await call('create_post', POST);
    expect(made).toEqual({
      title: 'Chapter 12',
      subreddit: 'test',
      accountName: `u/${owner.redditName}`,
      url: 'https://example.com/12',
      state: 'draft',
      findings: [],
      reviewAt: `${reprise.services.settings.publicUrl}/posts/${id}`,
    });
    await call('edit_post', { id, url: null, text: 'Grüße 🎉', nsfw: true });
    expect(await call('get_post', { id })).toMatchObject({ text: 'Grüße 🎉', nsfw: true, attempts: [] });
    expect((await owner.get('/api/scheduledPosts')).body).toMatchObject([
      { id, state: 'draft', url: null, madeWith: 'Sample drafts token' },
    ]);
    expect(await call('delete_post', { id })).toEqual({ isDeleted: true });
    expect(await call('list_posts')).toEqual({ total: 0, posts: [] });
  });

  test('gets nothing posted with a drafts token', async () => {
    const { call, owner } = await assistantWith('drafts', mode);
    const { id } = await call('create_post', POST);
    const date = toIso(reprise.clock.now() + HOUR);
    for (const timing of [{ date }, { postNow: true }, { queue: true }, { draft: true, date }]) {
      const cure = /only work on drafts.*Leave out (date|postNow|queue)\./;
      expect((await call('create_post', { ...POST, ...timing })).error).toMatch(cure);
      expect((await call('edit_post', { id, ...timing })).error).toMatch(cure);
    }
    await reprise.advance(DAY);
    expect(postedBy(owner)).toEqual([]);
    expect((await call('list_posts')).posts).toMatchObject([{ id, state: 'draft' }]);
  });
});

test('a token is offered only what it may use, and each tool says what it does', async () => {
  const [read, drafts, full] = await Promise.all(
    ['read', 'drafts', 'full'].map(async (scope) => (await assistantWith(scope)).tools()),
  );
  const named = (tools, isChosen = (_hints) => true) =>
    tools.filter(({ annotations }) => isChosen(annotations)).map(({ name }) => name);
  expect(named(read)).toEqual(named(full).filter((name) => !WRITING_TOOLS.includes(name)));
  expect(named(full, ({ readOnlyHint }) => !readOnlyHint)).toEqual(WRITING_TOOLS);
  expect(named(full, ({ destructiveHint }) => destructiveHint)).toEqual(['edit_post', 'delete_post']);

  const creating = (tools) => tools.find(({ name }) => name === 'create_post').inputSchema;
  expect(creating(full)).toMatchObject({ required: ['title'], properties: { title: { maxLength: 300 } } });
  expect(creating(full).properties).toHaveProperty('postNow');
  expect(creating(full).properties.url).toMatchObject({ type: 'string', description: expect.any(String) });
  expect(full.find(({ name }) => name === 'edit_post').inputSchema.properties.url.type).toEqual([
    'string',
    'null',
  ]);
  expect(creating(drafts).properties).not.toHaveProperty('postNow');
  expect(JSON.stringify(drafts).length).toBeLessThan(15_000);
});

test('a read token is refused a tool that it was not offered', async () => {
  const { call, owner } = await assistantWith('read');
  expect((await call('create_post', POST)).error).toMatch(/can only read/);
  expect((await owner.get('/api/scheduledPosts')).body).toEqual([]);
});

test('a full token schedules once under a key, and deletes nothing from Reddit', async () => {
  const { call, owner } = await assistantWith('full');
  const input = { ...POST, date: toIso(reprise.clock.now() + HOUR), idempotencyKey: 'Kapitel 12 🎉' };
  const { id, state } = await call('create_post', input);
  expect(state).toBe('scheduled');
  expect((await call('create_post', input)).id).toBe(id);
  await reprise.advance(2 * HOUR);
  expect((await call('get_post', { id })).attempts).toMatchObject([{ content: 'Submitted to Reddit' }]);
  expect(await call('get_results')).toMatchObject({ total: { posts: 1 }, byHour: [{ submissions: 1 }] });

  await call('delete_post', { id, fromReddit: true });
  expect(postedBy(owner)).toHaveLength(1);
  expect(reprise.reddit.requests.filter(({ path }) => path === '/api/del')).toEqual([]);
});

test('a draft is made for the account that the assistant picks, if it is the owner’s', async () => {
  const { call, owner } = await assistantWith('drafts');
  await owner.post('/api/connections', { network: 'reddit', name: 'pen_name' });
  const [, second] = (await call('list_connections')).connections;
  expect(await call('create_post', { ...POST, connectionId: second.id })).toMatchObject({
    accountName: 'u/pen_name',
  });
  const stranger = await assistantWith('drafts');
  expect((await stranger.call('create_post', { ...POST, connectionId: second.id })).error).toMatch(
    /no such connection/,
  );
});

test('every reading tool answers, and briefly', async () => {
  const { call, tools, owner } = await assistantWith('read');
  const blog = startBlog(site, reprise.clock, 25);
  const feed = (await owner.post('/api/myFeeds', { name: 'Blog', url: blog.url })).body;
  const post = await schedulePost(reprise, owner, DAY, { text: 'Long. '.repeat(100) });
  await owner.put('/api/queue', { slots: [{ weekday: 'monday', time: '09:00' }] });
  await owner.put('/api/subreddits/test/notes', { notes: 'No puns.', isFlairRequired: true });

  const expected = {
    list_posts: [
      { state: 'scheduled', size: 5 },
      { total: 1, posts: [{ id: post.id, date: post.date }] },
    ],
    get_post: [{ id: post.id }, { text: post.text }],
    check_post: [
      { title: 'Short', subreddit: 'practice_projects' },
      { findings: expect.arrayContaining([expect.objectContaining({ severity: 'error' })]) },
    ],
    list_connections: [{}, { connections: [{ network: 'reddit', accountName: `u/${owner.redditName}` }] }],
    get_queue: [{}, { slots: ['monday 09:00'] }],
    get_best_times: [{ subreddit: 'test' }, { subreddit: 'test', timezone: 'UTC' }],
    list_feeds: [{}, { feeds: [{ id: feed.id, name: 'Blog' }] }],
    list_articles: [
      { id: feed.id, page: 1 },
      { total: 25, articles: [{ title: 'Old 20' }, {}, {}, {}, {}] },
    ],
    get_subreddit_notes: [{ name: 'r/test' }, { notes: 'No puns.', isFlairRequired: true }],
    get_subreddit_rules: [{ name: 'test' }, { name: 'test' }],
    get_results: [{ days: 7 }, { total: { posts: 0 }, byHour: [] }],
  };
  expect(Object.keys(expected)).toEqual((await tools()).map(({ name }) => name));
  for (const [name, [input, answer]] of Object.entries(expected)) {
    const given = await call(name, input);
    expect(given, name).toMatchObject(answer);
    expect(JSON.stringify(given).length, name).toBeLessThan(1500);
  }
});

test('errors say what to change, and a slip in a name is pointed out', async () => {
  const { call, client } = await assistantWith('full');
  const other = await schedulePost(reprise, await reprise.signUp());
  const errorOf = async (name, input) => (await call(name, input)).error;
  expect(await errorOf('create_post', { ...POST, title: 7 })).toBe('title: Must be text.');
  expect(await errorOf('create_post', { Title: 'Hello' })).toMatch(/required.*Did you mean title\?/);
  expect(await errorOf('create_post', { ...POST, date: '2020-01-01 09:00' })).toMatch(/It is now 20/);
  expect(await errorOf('list_posts', { size: 1000 })).toBe('size: Must be at most 100.');
  expect(await errorOf('get_post', { id: other.id })).toBe('This post belongs to another user.');
  for (const id of [undefined, 5, '', '..'])
    expect(await errorOf('get_post', { id })).toBe('id: This is required, as text.');
  for (const id of ['counts', '../user/data', 'a?b#c', '\ud83d'])
    expect(await errorOf('get_post', { id })).toBe('There is no such post.');
  expect(await call('create_post', { ...POST, scheduledAt: '2030-01-01 09:00' })).toMatchObject({
    state: 'draft',
    warning: 'scheduledAt: This was ignored. Did you mean date?',
  });
  await expect(client.callTool({ name: 'upvote' })).rejects.toThrow(/no such tool/);
});

test('it needs a token but no handshake, opens no stream, and keeps its limits', async () => {
  const { owner, script } = await assistantWith('drafts');
  const { status, headers, body } = await script.post('/api/mcp', LIST, HEADERS);
  expect([status, headers.get('content-type'), headers.get('mcp-session-id')]).toEqual([
    200,
    'application/json',
    null,
  ]);
  expect(body.result.tools.length).toBeGreaterThan(10);

  expect(outcome(await owner.post('/api/mcp', LIST, HEADERS))).toBe('401 token_required');
  expect(outcome(await script.get('/api/mcp'))).toBe('405 method_not_allowed');
  expect((await script.post('/api/mcp', '{', HEADERS)).body.error.code).toBe(-32700);
  const tooLarge = ' '.repeat(MAX_JSON_BYTES + 1);
  expect((await script.post('/api/mcp', tooLarge, { ...HEADERS, connection: 'close' })).status).toBe(413);
  await owner.delete(`/api/user/tokens/${script.id}`);
  expect(outcome(await script.post('/api/mcp', LIST, HEADERS))).toBe('401 invalid_token');
});

test('a request to listen for changes ends at once', async () => {
  const { client } = await assistantWith('read', 'auto');
  await expect(client.listen({ toolsListChanged: true })).rejects.toThrow(/limit/i);
});
