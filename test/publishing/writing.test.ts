import { describe, expect, test } from 'vitest';
import { DAY, GOAL, iso, MINUTE, POSTS, useReprise } from '../posts/setup.ts';

const app = useReprise({ env: { DAILY_POST_LIMIT: '3' } });
const create = async (fields, user = undefined, headers = {}) =>
  (user ?? (await app.signUp())).post(POSTS, app.body(fields), headers);

describe('creating', () => {
  test('reads the date in the user’s zone, and gives the defaults', async () => {
    const user = await app.signUp();
    await user.put('/api/user/preference', { timezone: 'Asia/Tokyo', subreddit: 'r/saved', ...GOAL });
    const { status, body } = await create({ date: '2028-03-01 09:30', subreddit: undefined }, user);
    expect(status).toBe(201);
    expect(body).toMatchObject({
      date: '2028-03-01 09:30',
      timezone: 'Asia/Tokyo',
      submissionDate: '2028-03-01T00:30:00.000Z',
      subreddit: 'saved',
      kind: 'link',
      delivery: 'auto',
      sendReplies: true,
      resubmitOptionsActivated: false,
      state: 'scheduled',
      status: 'Not sent yet',
      attemptsLeft: 1,
      detailedStatus: [],
    });
    const asked = await user.post(`${POSTS}?resubmitOptionsActivated=true`, app.body());
    expect(asked.body).toMatchObject({ ...GOAL, attemptsLeft: 2 });
    expect((await user.put(`${POSTS}/${body.id}`, { resubmitOptionsActivated: true })).body).toMatchObject(
      GOAL,
    );
  });

  test.each([
    [{ subreddit: ' /r/TypeScript/ ' }, { subreddit: 'TypeScript' }],
    [{ subreddit: 'https://old.reddit.com/r/node/top/?t=week' }, { subreddit: 'node' }],
    [{ subreddit: 'u/some_one' }, { subreddit: 'u_some_one' }],
    [{ url: ' example.com/a?b=1 ' }, { url: 'https://example.com/a?b=1' }],
    [{ url: 'example.com:8080/a' }, { url: 'https://example.com:8080/a' }],
    [{ url: 'https://https://example.com/a' }, { url: 'https://example.com/a' }],
    [
      { url: '', text: 'One\r\nTwo' },
      { kind: 'text', url: null, text: 'One\nTwo' },
    ],
    [{ title: ' Two\nlines ' }, { title: 'Two lines' }],
    [{ title: '🎉'.repeat(300) }, { title: '🎉'.repeat(300) }],
    [
      { url: null, crosspostOf: 'https://redd.it/AbC12' },
      { kind: 'crosspost', crosspostOf: 't3_abc12' },
    ],
    [
      { date: '2027-11-07 01:30', timezone: 'America/New_York' },
      { submissionDate: '2027-11-07T05:30:00.000Z' },
    ],
    [
      { date: '2028-01-31T09:00:07+02:00' },
      { submissionDate: '2028-01-31T07:00:07.000Z', date: '2028-01-31 07:00' },
    ],
    [
      { date: undefined, draft: true },
      { state: 'draft', date: null, submissionDate: null },
    ],
  ])('understands %j', async (typed, stored) => {
    expect((await create(typed)).body).toMatchObject(stored);
  });

  test.each([
    ['date', { date: '2020-01-01 09:00' }, /future/],
    ['date', { date: '2028-03-12 02:30', timezone: 'America/New_York' }, /clocks skip/],
    ['date', { date: '2028-02-30 09:00' }, /calendar/],
    ['date', { date: 'tomorrow' }, /YYYY-MM-DD/],
    ['date', { date: undefined }, /required/],
    ['timezone', { timezone: 'Eastern' }, /America\/New_York/],
    ['title', { title: 'x'.repeat(301) }, /300/],
    ['title', { title: '  ' }, /empty/],
    ['text', { text: 'x'.repeat(40_001) }, /40000/],
    ['subreddit', { subreddit: 'two words' }, /subreddit/],
    ['subreddit', { subreddit: undefined }, /required/],
    ['url', { url: 'javascript:alert(1)' }, /web address/],
    ['url', { url: 'https://example.com/a My title' }, /no spaces/],
    ['url', { url: 'me@example.com' }, /web address/],
    ['url', { kind: 'link', url: null }, /required/],
    ['url', { crosspostOf: 't3_abc' }, /both/],
    ['link', { url: undefined, link: 'example.com/a' }, /Name this field url/],
    ['URL', { url: null, URL: 'https://example.com/a' }, /Name this field url/],
    ['postNow', { postNow: true }, /either/],
    ['queue', { queue: true, date: undefined }, /slots/],
    ['noOfAttempts', { ...GOAL, noOfAttempts: 11 }, /Invalid Resubmit Options/],
    ['minScoreRequired', { ...GOAL, minScoreRequired: 0 }, /Invalid Resubmit Options/],
  ])('refuses a bad %s (case %#)', async (field, typed, cure) => {
    const { status, body } = await create(typed);
    expect([status, body.errors[0].field]).toEqual([400, field]);
    expect(body.detail).toMatch(cure);
  });

  test('when asked, saving answers with the subreddit’s objections, or says that it was not checked', async () => {
    const save = async (user) =>
      (await user.post(`${POSTS}?check=true`, app.body({ subreddit: 'practice_projects' }))).body;
    const checked = await save(await app.signUp({ connect: true }));
    expect(checked.checks.findings.map(({ code }) => code)).toContain('flair_required');
    expect(await save(await app.signUp())).toMatchObject({
      state: 'scheduled',
      checks: { isChecked: false },
    });
  });

  test('a post due in the year 3000 does not fire', async () => {
    const post = await app.schedule({ date: '3000-01-01 00:00' });
    await app.advance(10 * DAY);
    expect([(await post.read()).state, post.onReddit()]).toEqual(['scheduled', []]);
  });

  test('one Idempotency-Key makes one post and one answer, also at once and after the post has gone out', async () => {
    const user = await app.signUp({ connect: true });
    const request = app.body();
    const send = (body = request) => user.post(POSTS, body, { 'Idempotency-Key': 'once' });
    const answers = await Promise.all([send(), send(), send()]);
    await app.advance(15 * MINUTE);
    for (const { status, body } of [...answers, await send()])
      expect([status, body]).toEqual([201, answers[0].body]);
    expect((await user.get(POSTS)).headers.get('x-total-count')).toBe('1');
    expect((await send(app.body())).status).toBe(422);
  });
});

describe('editing', () => {
  test('a title alone, or a fetched post sent back, keeps the time to the second and the zone', async () => {
    const post = await app.schedule({
      date: '2028-05-01T10:00:42Z',
      timezone: 'Asia/Kolkata',
      firstComment: 'Hello',
    });
    await post.owner.put('/api/user/preference', { timezone: 'Europe/Paris' });
    const kept = {
      submissionDate: '2028-05-01T10:00:42.000Z',
      timezone: 'Asia/Kolkata',
      date: '2028-05-01 15:30',
    };
    expect((await post.owner.put(post.path, { title: 'New' })).body).toMatchObject({
      ...kept,
      firstComment: 'Hello',
    });
    const edited = await post.owner.put(post.path, {
      ...(await post.read()),
      url: null,
      firstComment: null,
      state: 'posted',
    });
    expect(edited.body).toMatchObject({
      ...kept,
      title: 'New',
      kind: 'text',
      firstComment: null,
      state: 'scheduled',
    });
    expect((await post.owner.put(post.path, { title: 'Stale', revision: post.revision })).status).toBe(409);
  });

  test('once on Reddit, the date is fixed and other edits are for later attempts', async () => {
    const post = await app.schedule(GOAL);
    await app.advanceTo(post.dueAt + MINUTE);
    expect((await post.owner.put(post.path, { date: app.inMinutes(30) })).status).toBe(409);
    expect(
      (
        await post.owner.put(post.path, {
          ...(await post.read()),
          title: 'Second try',
          timezone: 'Asia/Tokyo',
        })
      ).status,
    ).toBe(200);
    await app.advance(4 * 60 * MINUTE);
    expect(post.onReddit().map(({ title }) => title)).toEqual([post.title, 'Second try']);
  });

  test('a flair’s name that is edited in a fetched post wins over the id beside it', async () => {
    const owner = await app.signUp({ connect: true });
    const [first, second] = (await owner.get('/api/subreddits/practice/flairs')).body.flairs;
    const post = await app.schedule({ flairId: first.id, flairText: first.text }, owner);
    await owner.put(post.path, { ...(await post.read()), flairText: second.text });
    await app.advanceTo(post.dueAt);
    expect(post.onReddit()[0].flair.id).toBe(second.id);
  });

  test('a draft gets a time, loses it, and is posted now', async () => {
    const post = await app.schedule({ draft: true });
    expect((await post.owner.put(post.path, { date: app.inMinutes(5) })).body.state).toBe('scheduled');
    expect((await post.owner.put(post.path, { date: null })).body.state).toBe('draft');
    await app.advance(10 * MINUTE);
    expect(post.onReddit()).toEqual([]);
    await post.act('send');
    await app.advance();
    expect((await post.read()).state).toBe('posted');
    const copy = await post.act('duplicate');
    expect(copy.body).toMatchObject({ title: post.title, url: post.url, state: 'draft', detailedStatus: [] });
  });

  test('cancelling touches Reddit only when asked, and only counts once the deletion is confirmed', async () => {
    const kept = await app.schedule();
    const deleted = await app.schedule({}, kept.owner);
    await app.advanceTo(kept.dueAt);
    expect((await kept.owner.delete(kept.path)).status).toBe(204);
    app.reddit.faults.add({ path: '/api/del', answer: { status: 200, body: {} } });
    expect((await kept.owner.delete(`${deleted.path}?fromReddit=true`)).status).toBe(502);
    expect((await kept.owner.delete(`${deleted.path}?fromReddit=true`)).status).toBe(204);
    expect(Object.fromEntries(kept.onReddit().map((post) => [post.title, post.deleted]))).toEqual({
      [kept.title]: false,
      [deleted.title]: true,
    });
    expect((await kept.owner.get(kept.path)).status).toBe(404);
  });

  test('another user’s post is out of reach, also in bulk', async () => {
    const post = await app.schedule();
    const other = await app.signUp({ admin: true });
    const replies = [
      await other.get(post.path),
      await other.put(post.path, { title: 'x' }),
      await other.delete(post.path),
    ];
    expect(replies.map(({ status }) => status)).toEqual([403, 403, 403]);
    const bulk = await other.post(`${POSTS}/bulk`, { ids: [post.id], action: 'cancel' });
    expect(bulk.body).toMatchObject([{ isDone: false, code: 'forbidden' }]);
    expect((await post.read()).title).toBe(post.title);
  });

  test('moving by days keeps the local time across a clock change', async () => {
    const post = await app.schedule({ date: '2028-03-11 09:00', timezone: 'America/New_York' });
    const draft = await app.schedule({ draft: true }, post.owner);
    const { body } = await post.owner.post(`${POSTS}/bulk`, {
      ids: [post.id, draft.id],
      action: 'move',
      days: 2,
    });
    expect(body.map(({ isDone }) => isDone)).toEqual([true, false]);
    expect((await post.read()).date).toBe('2028-03-13 09:00');
  });
});

describe('the daily limit', () => {
  test('holds for requests at once, on edits, and by the user’s day', async () => {
    const user = await app.signUp();
    await user.put('/api/user/preference', { timezone: 'Asia/Tokyo' });
    const rush = await Promise.all(
      [0, 5, 10, 15, 20, 23].map((hour) => create({ date: `2028-06-01 ${hour}:00` }, user)),
    );
    expect(rush.map(({ status }) => status).sort()).toEqual([201, 201, 201, 400, 400, 400]);
    expect(rush.find(({ status }) => status === 400).body.code).toBe('daily_limit');
    expect((await user.get(`${POSTS}/dailyLimit?date=2028-06-01`)).body).toMatchObject({ used: 3, left: 0 });

    const [inside, nextDay] = [
      rush.find(({ status }) => status === 201),
      await create({ date: '2028-06-02 00:00' }, user),
    ];
    const move = ({ body }, date) => user.put(`${POSTS}/${body.id}`, { date });
    expect((await move(nextDay, '2028-06-01 23:59')).body.code).toBe('daily_limit');
    expect((await move(inside, '2028-06-01 01:00')).status).toBe(200);
    await user.delete(`${POSTS}/${inside.body.id}`);
    expect((await move(nextDay, '2028-06-01 23:59')).status).toBe(200);
    expect((await user.get(POSTS)).headers.get('x-total-count')).toBe('3');
  });

  test('still counts a post that went out and was cancelled', async () => {
    const user = await app.signUp({ connect: true });
    const postNow = () => create({ postNow: true, date: undefined }, user);
    for (let made = 0; made < 3; made++) {
      const { body } = await postNow();
      await app.advance();
      await user.delete(`${POSTS}/${body.id}`);
    }
    expect([(await postNow()).body.code, (await user.get(POSTS)).body]).toEqual(['daily_limit', []]);
  });

  test('spares admins', async () => {
    const admin = await app.signUp({ admin: true });
    for (let made = 0; made < 4; made++)
      expect((await create({ date: '2028-06-01 09:00' }, admin)).status).toBe(201);
  });
});

describe('listing', () => {
  test('a list that is never paged still gives its total', async () => {
    const user = await app.signUp();
    await user.post('/api/user/tokens', { name: 'script' });
    expect((await user.get('/api/user/tokens')).headers.get('x-total-count')).toBe('1');
  });

  test('pages, sorts on every key in both directions, and filters', async () => {
    const user = await app.signUp();
    const later = (days) => iso(app.clock.now() + days * DAY);
    await create({ title: 'banana café', date: later(1), ...GOAL, noOfAttempts: 10 }, user);
    await create({ title: 'Cherry', draft: true, ...GOAL, subreddit: 'other' }, user);
    await create({ title: 'apple', date: later(2) }, user);
    const titles = async (query) =>
      (await user.get(`${POSTS}?${query}`)).body.map(({ title }) => title[0]).join('');
    for (const [sort, order] of Object.entries({
      title: 'abC',
      submissionDate: 'baC',
      state: 'Cba',
      attemptsLeft: 'aCb',
    })) {
      for (const filter of ['', '&state=draft,scheduled']) {
        expect(await titles(`sort=${sort}${filter}`)).toBe(order);
        expect(await titles(`sort=${sort}&sortDir=desc${filter}`)).toBe([...order].reverse().join(''));
        expect(await titles(`sort=${sort}&page=1&size=2${filter}`)).toBe(order[2]);
      }
    }
    expect(await titles('page=5')).toBe('');
    expect(await titles('search=CAFE ban')).toBe('b');
    expect(await titles('subreddit=r/Other')).toBe('C');
    expect(await titles(`from=${later(1.5)}`)).toBe('a');

    const { headers } = await user.get(`${POSTS}?size=2`);
    expect(headers.get('paging_info')).toBe(
      'totalNoRecords=3, totalNoPages=2, uriToNextPage=page=1&size=2, uriToPrevPage=null',
    );
    expect((await user.get(`${POSTS}/counts`)).body).toEqual({
      byState: { scheduled: 2, draft: 1 },
      subreddits: ['other', 'practice'],
    });
    expect((await user.get(`${POSTS}?sort=colour`)).body.errors[0].field).toBe('sort');
  });
});

describe('several subreddits', () => {
  const targets = [
    { subreddit: 'practice' },
    { subreddit: 'practice_missing' },
    { subreddit: 'practice_photos', title: 'Own title' },
  ];

  test('are spaced out, and one that is refused leaves the others standing', async () => {
    const user = await app.signUp({ connect: true });
    const request = { ...app.body(), targets };
    const { body } = await user.post(`${POSTS}/several`, request, { 'Idempotency-Key': 'k' });
    expect(body.map(({ submissionDate }) => submissionDate)).toEqual([10, 70, 130].map(app.inMinutes));
    await app.advance(140 * MINUTE);
    const again = await user.post(`${POSTS}/several`, request, { 'Idempotency-Key': 'k' });
    expect(again.body.map(({ state, title }) => [state, title])).toEqual([
      ['posted', request.title],
      ['failed', request.title],
      ['posted', 'Own title'],
    ]);
    await user.delete(`${POSTS}/${body[2].id}`);
    await user.post(`${POSTS}/several`, request, { 'Idempotency-Key': 'k' });
    expect((await user.get(`${POSTS}?groupId=${body[0].groupId}`)).body).toHaveLength(2);
  });

  test('an error names its target, and nothing is stored', async () => {
    const user = await app.signUp();
    const send = async (last) =>
      (await user.post(`${POSTS}/several`, { ...app.body(), targets: [targets[0], last] })).body;
    expect((await send({ subreddit: 'other', date: '2020-01-01 09:00' })).errors[0].field).toBe(
      'targets.1.date',
    );
    expect((await send({ subreddit: 'r/Practice' })).errors[0].field).toBe('targets.1.subreddit');
    expect((await user.get(POSTS)).body).toEqual([]);
  });
});
