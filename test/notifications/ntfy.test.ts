import { describe, expect, test } from 'vitest';
import { MINUTE, SECOND, toIso } from '../../functions/platform/clock.ts';
import { tap, throughFirebase } from './ntfy-server.ts';
import { CHANNELS, clock, ntfy, owner, reprise, sleep, useNtfy } from './ntfy-setup.ts';

useNtfy();

describe('setting up', () => {
  test('one request makes a topic and sends a test, and only its button ticks the checklist', async () => {
    const user = await owner();
    expect(user.channel).toMatchObject({
      topicUrl: expect.stringMatching(/\/reprise-[0-9a-f]{24}$/),
      canHold: true,
      lastDeliveredAt: toIso(clock.now()),
      lastError: null,
    });
    await reprise.tendChannels();
    expect((await user.reach()).reachesPhone).toBe(false);
    await tap(user.tests()[0], 'It arrived');
    sleep(6 * SECOND);
    await reprise.tendChannels();
    expect(await user.reach()).toMatchObject({ reachesPhone: true, failing: [] });
  });

  test('a token is asked for by name, is stored encrypted, and is shown to nobody but the phone', async () => {
    ntfy.token = 'tk_sampletoken';
    const user = await owner(reprise, { server: ` ${ntfy.url}/app `, token: 'Bearer tk_sampletoken\n' });
    const refused = await user.post(CHANNELS, { kind: 'ntfy', server: ntfy.url });
    expect(refused.body.errors).toMatchObject([{ field: 'token' }]);
    expect((await tap(user.tests()[0], 'It arrived')).status).toBe(200);
    const shown = [(await user.get(CHANNELS)).body, (await user.get('/api/user/data')).body, reprise.logs];
    expect(JSON.stringify(shown)).not.toContain('tk_sample');
    expect(JSON.stringify(await reprise.rows())).not.toMatch(/tk_sample|reprise-[0-9a-f]{24}/);
  });

  test('a private address is refused, and a server that is down is kept with its error until it is back', async () => {
    ntfy.fault = () => 503;
    const user = await owner();
    expect(user.channel).toMatchObject({ canHold: null, lastError: `${ntfy.host} answered HTTP 503.` });
    const refused = await user.post(CHANNELS, { kind: 'ntfy', server: reprise.reddit.url });
    expect(refused.body.errors).toMatchObject([
      { field: 'server', message: expect.stringContaining('FETCH_ALLOW_HOSTS') },
    ]);
    await user.plan(1);
    ntfy.fault = undefined;
    sleep(MINUTE);
    await reprise.tendChannels();
    await reprise.tendChannels();
    expect(user.held()).toHaveLength(1);
  });
});

describe('a reminder', () => {
  test('opens Reddit’s form, and has the text, the steps and its buttons', async () => {
    const user = await owner();
    await user.plan(1, { title: '@everyone **Q&A**', text: 'Some *words*.', flairText: 'News' });
    const [{ title, message, click, actions, markdown }] = user.held();
    expect([title, markdown]).toEqual(['Time to post in r/test', undefined]);
    expect(new URL(click).searchParams.get('title')).toBe('@everyone **Q&A**');
    expect(message).toMatch(
      /^@everyone \*\*Q&A\*\*\n.*Markdown.*\n.*paste the text.*\n.*“News”.*\nThe rules of .*\n\nThe text:\nSome \*words\*\.$/,
    );
    expect(actions.map(({ label }) => label)).toEqual(['Open Reddit', 'I posted it', 'Snooze 1 hour']);
  });

  test('shows the notes on its subreddit, and long ones leave room for the text', async () => {
    const user = await owner();
    await user.put('/api/subreddits/test/notes', { notes: `No memes. ${'More. '.repeat(330)}` });
    const text = 'Word. '.repeat(50).trim();
    await user.plan(1, { text });
    expect(user.held()[0].message).toMatch(
      /Your notes on r\/test: No memes\..*\nThe rules of r\/test: https/,
    );
    expect(user.held()[0].message).toContain(text);
  });

  test.each(['text', 'firstComment'])(
    'loses none of a %s of any length on its way to a phone',
    async (name) => {
      const user = await owner();
      for (let words = 1; words < 500; words = Math.ceil(words * 1.35))
        await user.plan(1, { url: 'https://example.com/a', text: null, [name]: 'Word. '.repeat(words) });
      const arriving = user.held().map(throughFirebase);
      expect(arriving.map(({ cut }) => cut)).toEqual(Array(18).fill(0));
      expect(Math.max(...arriving.map(({ forApple }) => forApple))).toBeLessThan(3950);
    },
  );

  test.each([
    ['a long text', { text: 'A & B <c> '.repeat(3000), firstComment: '€'.repeat(9000) }, 'title'],
    ['a long link', { url: `https://example.com/${'a'.repeat(1900)}` }, 'url'],
    ['a title of emoji', { title: '🎉'.repeat(300), text: '🎉'.repeat(5000) }, 'type'],
  ])('keeps its link and buttons within the size limit with %s', async (_, fields, kept) => {
    const user = await owner();
    await user.plan(1, fields);
    const [held] = user.held();
    expect(throughFirebase(held).forApple).toBeLessThan(3950);
    expect(new URL(held.click).searchParams.has(kept)).toBe(true);
    expect(held.actions.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['I posted it', 'Snooze 1 hour']),
    );
    expect(held.message.isWellFormed()).toBe(true);
    expect(held.message.endsWith('Copy it from Reprise.')).toBe('text' in fields);
    expect(held.message).toContain('https://www.reddit.com/r/test/about/rules');
  });
});
