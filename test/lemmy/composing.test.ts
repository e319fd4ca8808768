import { describe, expect, test } from 'vitest';
import { png, upload } from '../images/samples.ts';
import { DAY, HOUR, MINUTE, POSTS } from '../posts/setup.ts';
import { DIALECTS, useRepriseWithLemmy } from './setup.ts';

const app = useRepriseWithLemmy({ reddit: false });

describe.each(DIALECTS)('on %s', (dialect) => {
  const server = () => app.servers[dialect];
  const bodyFor = (owner, fields) => app.body({ connectionId: owner.connection.id, ...fields });

  test('a text and an image go out as written', async () => {
    const owner = await app.signUpOn(dialect);
    const images = [{ ...(await upload(owner)), caption: 'A red square' }];
    const text = await app.scheduleOn(dialect, { url: null, text: '**Bold** & <plain>', nsfw: true }, owner);
    await app.scheduleOn(dialect, { url: null, images, date: app.inMinutes(11) }, owner);
    await app.advance(HOUR);
    const [first, second] = text.copies();
    expect(first).toMatchObject({ body: '**Bold** & <plain>', url: undefined, isNsfw: true });
    expect(second).toMatchObject({ altText: 'A red square', isNsfw: false });
    expect(Buffer.from(await (await fetch(second.url)).arrayBuffer())).toEqual(png());
  });

  test('a community is the same however it is written', async () => {
    const { host, url } = server();
    const owner = await app.signUpOn(dialect);
    for (const subreddit of [
      'Practice',
      `practice@${host}`,
      ` !practice@${host}`,
      `${url}/c/practice/`,
      'c/practice',
    ])
      expect((await app.scheduleOn(dialect, { subreddit }, owner)).subreddit, subreddit).toBe(
        `practice@${host}`,
      );
  });

  test('a community may have a name in another script', async () => {
    server().world.community('книги');
    const post = await app.scheduleOn(dialect, { subreddit: '!Книги' });
    await app.advanceTo(post.dueAt);
    expect(post.copies()).toHaveLength(1);
  });

  test('a bare name may be one that no subreddit could have', async () => {
    for (const subreddit of ['mildly_interesting_things', 'книги'])
      expect((await app.scheduleOn(dialect, { subreddit })).subreddit).toBe(`${subreddit}@${server().host}`);
  });

  test('a subreddit never becomes a community, nor a community a subreddit', async () => {
    const owner = await app.signUpOn(dialect);
    const error = { field: 'subreddit', message: expect.stringContaining('on its own network') };
    for (const fields of [
      { subreddit: 'r/practice' },
      { subreddit: 'https://www.reddit.com/r/practice/' },
      { subreddit: '!practice', connectionId: null },
      { subreddit: 'c/practice', connectionId: null },
    ]) {
      const body = bodyFor(owner, fields);
      expect((await owner.post(POSTS, body)).body.errors).toMatchObject([error]);
      expect((await owner.post(`${POSTS}/check`, body)).body.findings).toMatchObject([error]);
    }
  });

  test('what the network lacks or limits is refused by name, in the form and on saving', async () => {
    const owner = await app.signUpOn(dialect);
    const images = [await upload(owner), await upload(owner, png([1, 2, 3]))];
    const longest = dialect === 'piefed' ? 255 : 200;
    for (const [field, fields] of [
      ['spoiler', { spoiler: true }],
      ['flairText', { flairText: 'News' }],
      ['images', { url: null, images }],
      ['title', { title: 'x'.repeat(longest + 1) }],
    ]) {
      const error = { field, message: expect.stringMatching(/^(Lemmy|PieFed) /) };
      const body = bodyFor(owner, fields);
      expect((await owner.post(POSTS, body)).body.errors).toMatchObject([error]);
      expect((await owner.post(`${POSTS}/check`, body)).body.findings).toMatchObject([error]);
    }
    const post = await app.scheduleOn(
      dialect,
      { title: '🎉'.repeat(100) + 'x'.repeat(longest - 100) },
      owner,
    );
    await app.advanceTo(post.dueAt);
    expect(post.copies()).toMatchObject([{ title: post.title }]);
  });

  test.each([
    ['only moderators may post', { isForModerators: true }],
    ['it is deleted', { isDeleted: true }],
    ['there is none', undefined],
  ])('the form foresees the refusal of a community when %s', async (_, community) => {
    const owner = await app.signUpOn(dialect);
    const subreddit = `place_${owner.username}`;
    if (community) server().world.community(subreddit, community);
    const { findings } = (await owner.post(`${POSTS}/check`, bodyFor(owner, { subreddit }))).body;
    expect(findings).toMatchObject([{ field: 'subreddit', severity: 'error' }]);
    const post = await app.scheduleOn(dialect, { subreddit }, owner);
    await app.advanceTo(post.dueAt + MINUTE);
    expect([await post.read(), post.copies()]).toMatchObject([
      { state: 'failed', attemptsLeft: post.attemptsLeft },
      [],
    ]);
    expect(JSON.stringify(app.mailsTo(owner.email).map(({ subject, text }) => subject + text))).not.toMatch(
      /on Reddit|Reddit (refused|said)|\br\//,
    );
  });

  test('a blocked link and an image that is too large fail with what to do', async () => {
    const owner = await app.signUpOn(dialect);
    server().world.settings.largestImage = 10;
    const link = await app.scheduleOn(dialect, { url: 'https://blocked.example/a' }, owner);
    const image = await app.scheduleOn(dialect, { url: null, images: [await upload(owner)] }, owner);
    await app.advanceTo(link.dueAt + MINUTE);
    expect([await link.read(), await image.read()]).toMatchObject([
      { state: 'failed', detailedStatus: [{ content: expect.stringContaining('blocks links') }] },
      { state: 'failed', detailedStatus: [{ content: expect.stringContaining('too large') }] },
    ]);
  });

  test('communities are suggested, and best times come from their top posts', async () => {
    const { world, host } = server();
    const owner = await app.signUpOn(dialect);
    const query = `connectionId=${owner.connection.id}`;
    const weekAgo = app.clock.now() - 7 * DAY;
    for (let week = 0; week < 40; week++)
      for (const [upvotes, hours] of [
        [100, 0],
        [100, 0],
        [2, 5],
      ])
        world.addPost('regular', 'gardening', {
          title: 'Old',
          upvotes,
          createdAt: weekAgo - week * 7 * DAY - hours * HOUR,
        });
    expect((await owner.get(`/api/subreddits?query=garden&${query}`)).body).toMatchObject([
      { name: `gardening@${host}` },
    ]);
    const { body } = await owner.get(`/api/bestTimes?subreddit=gardening&timezone=UTC&${query}`);
    expect([body.topPosts.count, body.suggestions[0].hour]).toEqual([100, new Date(weekAgo).getUTCHours()]);
  });

  test('a reminder opens the server’s own form, and takes the link of the post made there', async () => {
    const { url, host, world } = server();
    const post = await app.scheduleOn(dialect, { title: 'Fish & chips', delivery: 'reminder' });
    await app.advanceTo(post.dueAt);
    const { token } = (await post.owner.get(`${post.path}/reminder`)).body;
    const { submitUrl, accountName } = (await app.anonymous.get(`/api/reminders/${token}`)).body;
    const form = new URL(submitUrl);
    expect([form.origin + form.pathname, Object.fromEntries(form.searchParams)]).toEqual(
      dialect === 'piefed'
        ? [`${url}/community/practice/submit/link`, { title: post.title, link: post.url }]
        : [`${url}/create_post`, { title: post.title, url: post.url, communityId: '1' }],
    );
    expect(accountName).toBe(`@${post.owner.username}@${host}`);
    const { id } = world.addPost(post.owner.username, 'practice', { title: post.title });
    const answer = await post.act('posted', { url: `${url}/post/${id}.` });
    expect(answer.body).toMatchObject({ state: 'posted', postRedditUrl: `${url}/post/${id}` });
  });
});
