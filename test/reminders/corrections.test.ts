import { describe, expect, test } from 'vitest';
import { DAY, GOAL, HOUR, iso, MINUTE, POSTS, useReprise } from '../posts/setup.ts';
import { connectReddit } from '../support/client.ts';

const LINK = 'https://www.reddit.com/r/practice/comments/abc123/';

describe('without the API', () => {
  const app = useReprise({ reddit: false });

  async function reminded(fields = {}, user = undefined) {
    const post = await app.schedule(fields, user);
    await app.advanceTo(post.dueAt);
    const { token } = (await post.owner.get(`${post.path}/reminder`)).body;
    const page = `/api/reminders/${token}`;
    return { ...post, page, byLink: (action, body = {}) => app.anonymous.post(`${page}/${action}`, body) };
  }

  async function missed(fields = {}) {
    const post = await reminded({ ...GOAL, ...fields });
    await post.act('posted');
    await app.advance(HOUR);
    await post.act('score', { score: 1 });
    return post;
  }

  describe('a score', () => {
    test('is taken for any post that is up, and counts in results and best times', async () => {
      const post = await reminded();
      expect((await post.act('score', { score: 3 })).status).toBe(409);
      await post.act('posted');
      await post.byLink('score', { score: 3 });
      expect((await post.act('score', { score: 40 })).body).toMatchObject({
        state: 'posted',
        score: 40,
        detailedStatus: [{ score: 40 }],
      });
      expect((await post.owner.get('/api/results')).body.total.medianScore).toBe(40);
      const best = (await post.owner.get('/api/bestTimes?subreddit=practice')).body;
      expect(JSON.stringify(best)).toContain('"medianScore":40');
    });

    test('is no verdict before the check is due, nor after it', async () => {
      const post = await reminded(GOAL);
      await post.act('posted');
      expect((await post.act('score', { score: 1 })).body.state).toBe('watching');
      await app.advance(HOUR);
      await post.act('score', { score: 7 });
      expect((await post.act('score', { score: 2 })).body).toMatchObject({
        state: 'succeeded',
        detailedStatus: [{ score: 2 }],
      });
    });

    test('that is missing is asked for a day later, in one message a day, unless that is switched off', async () => {
      const first = await reminded({ title: 'First' });
      const { owner } = first;
      const asked = () =>
        app.mailsTo(owner.email).filter(({ subject }) => subject.startsWith('How did your'));
      await first.act('posted', { url: LINK });
      const [second, scored] = [await reminded({ title: 'Second' }, owner), await reminded({}, owner)];
      for (const post of [second, scored]) await post.act('posted');
      await scored.act('score', { score: 0 });
      expect((await owner.get('/api/scores/missing')).body).toMatchObject([
        { title: 'First', lookUrl: LINK },
        { title: 'Second' },
      ]);

      await app.advanceTo(first.dueAt + DAY - 1);
      expect(asked()).toEqual([]);
      await app.advance(DAY);
      expect(asked().map(({ subject }) => subject)).toEqual(['How did your post do?']);
      await app.advance(5 * DAY);
      expect(asked().map(({ subject }) => subject)).toEqual([
        'How did your post do?',
        'How did your 2 posts do?',
      ]);

      await owner.put('/api/notifications', { email: { scores: false } });
      await (await reminded({}, owner)).act('posted');
      await app.advance(2 * DAY);
      expect(asked()).toHaveLength(2);
    });

    test('is asked for when its post is marked as posted only after the day’s question', async () => {
      const late = await reminded({ title: 'Late' });
      await (await reminded({}, late.owner)).act('posted');
      await app.advance(3 * DAY);
      await late.act('posted', { postedAt: iso(late.dueAt) });
      await app.advance(DAY);
      expect(app.mailsTo(late.owner.email).at(-1).subject).toBe('How did your 2 posts do?');
    });
  });

  describe('undo', () => {
    test('takes back a late “I posted it”, though its score is asked for at once', async () => {
      const post = await reminded(GOAL);
      await app.advance(9 * HOUR);
      await post.act('posted', { postedAt: iso(post.dueAt) });
      await app.advance(MINUTE);
      expect(await post.read()).toMatchObject({ awaiting: 'score', undoes: 'posted' });
      expect((await post.act('undo')).body).toMatchObject({ awaiting: 'post', postRedditUrl: null });
    });

    test('of a corrected link takes back only that, and says so', async () => {
      const post = await reminded();
      await post.act('posted');
      expect((await post.act('posted', { url: LINK })).body.undoes).toBe('correction');
      expect((await post.act('undo')).body).toMatchObject({ state: 'posted', postRedditUrl: null });
    });

    test.each([{}, { resubmitInQueue: true }])(
      'takes back a mistyped score, and with it the resubmission of %j',
      async (fields) => {
        const post = await missed(fields);
        await app.advance(MINUTE);
        expect((await post.byLink('undo')).body).toMatchObject({
          state: 'awaitingOwner',
          awaiting: 'score',
          score: null,
        });
        expect((await post.act('undo')).status).toBe(409);
        await post.act('score', { score: 100 });
        await app.advance(3 * DAY);
        expect((await post.read()).detailedStatus).toMatchObject([{ outcome: 'succeeded', score: 100 }]);
        expect(post.subjects().filter((subject) => subject.startsWith('Time to post'))).toHaveLength(1);
      },
    );

    test.each([
      ['posted', { url: LINK }],
      ['skip', {}],
      ['snooze', { minutes: 5 }],
      ['reschedule', { date: '2040-01-01 12:00', timezone: 'Asia/Tokyo' }],
    ])('of %s leaves the post as it was, and sends nothing again', async (action, body) => {
      const post = await reminded(GOAL);
      const { revision: _, ...before } = await post.read();
      expect((await post.byLink(action, body)).body.undoes).toBe(action);
      expect((await post.byLink('undo')).status).toBe(200);
      await app.advance(30 * MINUTE);
      expect(await post.read()).toMatchObject(before);
      expect(post.subjects()).toHaveLength(1);
    });

    test.each([
      ['an edit', (post) => post.owner.put(post.path, { title: 'Edited' })],
      ['the next reminder', () => app.advance(2 * HOUR)],
    ])('ends with %s', async (_, happen) => {
      const post = await missed();
      await happen(post);
      expect((await post.read()).actions).not.toContain('undo');
      expect((await post.act('undo')).status).toBe(409);
    });
  });

  describe('posted', () => {
    test('takes the time of a late answer, from which the check counts, and can be corrected', async () => {
      const post = await reminded({ ...GOAL, checkAfterInterval: 600 });
      await app.advance(9 * HOUR);
      expect(
        (await post.act('posted', { postedAt: iso(app.clock.now() + MINUTE) })).body.errors,
      ).toMatchObject([{ field: 'postedAt' }]);
      expect((await post.act('posted', { postedAt: iso(post.dueAt) })).body).toMatchObject({
        submissionDate: iso(post.dueAt),
        next: { step: 'check', at: iso(post.dueAt + 10 * HOUR) },
      });
      await app.advance(HOUR);
      expect((await post.byLink('posted', { url: LINK })).body).toMatchObject({
        awaiting: 'score',
        postRedditUrl: LINK,
      });
      const { body } = await post.act('posted', { postedAt: iso(post.dueAt + 5 * HOUR) });
      expect(body).toMatchObject({
        state: 'watching',
        postRedditUrl: LINK,
        next: { at: iso(post.dueAt + 15 * HOUR) },
      });
      expect(body.detailedStatus).toHaveLength(1);
    });

    test.each([
      ['https://www.reddit.com/r/practice/?created=t3_abc123&createdPostType=text', LINK],
      [`I posted it at ${LINK}.`, LINK],
      ['reddit.com/r/practice/comments/abc123.', LINK.slice(0, -1)],
      [`“\u200b${LINK}”!`, LINK],
      ['https://www.reddit.com/poststats/abc123/', 'https://www.reddit.com/comments/abc123/'],
      ['https://www.reddit.com/poll/abc123', 'https://www.reddit.com/comments/abc123/'],
      ['https://reddit.app.link/AbCdEf123', 'https://reddit.app.link/AbCdEf123'],
      [`https://reddit.app.link/?$canonical_url=${encodeURIComponent(LINK)}`, LINK],
    ])('takes the link %s', async (url, postRedditUrl) => {
      expect((await (await reminded()).act('posted', { url })).body).toMatchObject({
        postRedditUrl,
        linkWarning: null,
      });
    });

    test('warns of a link from another subreddit', async () => {
      const { body } = await (await reminded()).act('posted', {
        url: 'https://www.reddit.com/user/me2/submitted/?created=t3_abc123',
      });
      expect(body.linkWarning).toContain('in u/me2, but this one was for r/practice');
    });
  });

  test.each([
    ['before', 0],
    ['after', 2 * HOUR],
  ])('keep ends a post %s its next reminder, with no attempt that never was', async (_, wait) => {
    const post = await missed({
      title: 'The first',
      laterTitles: ['The second'],
      deleteAfterLastAttempt: true,
    });
    await app.advance(wait);
    expect((await app.anonymous.get(post.page)).body).toMatchObject({
      mustDelete: true,
      lookTitle: 'The first',
    });
    expect((await post.byLink('keep')).body).toMatchObject({
      state: 'missedGoal',
      mustDelete: false,
      attemptsLeft: 0,
    });
    const told = post.subjects().filter((subject) => / to post /.test(subject));
    await app.advance(3 * DAY);
    expect((await post.read()).detailedStatus).toMatchObject([{ outcome: 'missed', score: 1 }]);
    expect(post.subjects().filter((subject) => / to post /.test(subject))).toEqual(told);
  });

  test('a waiting reminder takes a new time in one call, and keeps its old one if that is mistyped', async () => {
    const post = await reminded();
    expect((await post.act('reschedule', { date: '2020-01-01 09:00' })).body.errors).toMatchObject([
      { field: 'date' },
    ]);
    const date = app.inMinutes(300);
    expect((await post.act('reschedule', { date })).body).toMatchObject({
      state: 'scheduled',
      submissionDate: date,
    });
    await app.advanceTo(date);
    expect((await post.read()).detailedStatus).toHaveLength(1);
    expect(post.subjects()).toEqual(Array(2).fill(`Time to post in r/practice: ${post.title}`));
  });

  test('overdue reminders can be moved, rescheduled, skipped and marked as posted in bulk', async () => {
    const all = [await reminded()];
    while (all.length < 5) all.push(await reminded({}, all[0].owner));
    const bulk = async (chosen, body) =>
      (await all[0].owner.post(`${POSTS}/bulk`, { ...body, ids: chosen.map(({ id }) => id) })).body.map(
        ({ isDone }) => isDone,
      );
    const date = app.inMinutes(600);
    await bulk([all[0]], { action: 'move', days: 1 });
    await bulk([all[2], all[1]], { action: 'reschedule', date });
    await bulk([all[3]], { action: 'skip' });
    expect(await bulk([all[4], all[3], all[0]], { action: 'posted' })).toEqual([true, false, false]);
    expect(await Promise.all(all.map((post) => post.read()))).toMatchObject([
      { state: 'scheduled', submissionDate: iso(all[0].dueAt + DAY) },
      { state: 'scheduled', submissionDate: date },
      { state: 'scheduled', submissionDate: iso(Date.parse(date) + 10 * MINUTE) },
      { state: 'skipped' },
      { state: 'posted', submissionDate: iso(all[4].dueAt) },
    ]);
  });

  test('the hand-over lists its steps in order, with the owner’s notes and the rules', async () => {
    const post = await reminded({ url: null, text: `# Head\n${'a'.repeat(5500)}`, firstComment: 'Hello' });
    await post.owner.put('/api/subreddits/practice/notes', { notes: 'No links.', isFlairRequired: true });
    const { body } = await app.anonymous.get(post.page);
    expect(body).toMatchObject({
      leftOut: [],
      notes: { notes: 'No links.' },
      rulesUrl: 'https://www.reddit.com/r/practice/about/rules/',
    });
    expect(body.steps.join()).toMatch(/Markdown.*paste the text.*flair.*first comment/);
  });
});

describe('with the API, no correction leads to a second post:', () => {
  const app = useReprise();

  async function fellBack(fields = {}) {
    const user = await app.signUp({ confirm: true });
    const post = await app.schedule(fields, user);
    await app.advanceTo(post.dueAt);
    const name = `reddit_${user.username}`;
    await connectReddit(user, app.reddit, name);
    return {
      ...post,
      name,
      onReddit: () => app.reddit.world.posts().filter(({ author }) => author === name),
    };
  }

  test('a post that fell back to a reminder is sent only on its signed-in owner’s word', async () => {
    const post = await fellBack();
    const { token } = (await post.owner.get(`${post.path}/reminder`)).body;
    expect((await app.anonymous.get(`/api/reminders/${token}`)).body.actions).not.toContain('send');
    await app.advance(DAY);
    expect(post.onReddit()).toEqual([]);
    await post.act('send');
    await app.advance();
    expect([(await post.read()).state, post.onReddit().length]).toEqual(['posted', 1]);
    expect((await post.act('undo')).status).toBe(409);
  });

  test('with a new time it stays a reminder', async () => {
    const post = await fellBack();
    expect((await post.act('reschedule', { date: app.inMinutes(10) })).body.mayBePostedByHand).toBe(true);
    await app.advance(HOUR);
    expect([(await post.read()).awaiting, post.onReddit()]).toEqual(['post', []]);
  });

  test('a post that is younger than its owner said gets its full time before it is judged', async () => {
    const post = await fellBack(GOAL);
    await app.advance(5 * HOUR);
    const { title, url, name: author } = post;
    app.reddit.world.createPost({ author, subreddit: 'practice', title, url, kind: 'link' });
    const postedAt = app.clock.now();
    await app.advance(MINUTE);
    await post.act('posted', { postedAt: iso(post.dueAt) });
    await app.advance(MINUTE);
    expect(await post.read()).toMatchObject({
      submissionDate: iso(postedAt),
      next: { step: 'check', at: iso(postedAt + HOUR) },
    });
    await app.advance(HOUR);
    expect((await post.read()).detailedStatus).toMatchObject([{ outcome: 'deleted' }]);
  });

  test('an early “I posted it” that is undone comes as a reminder', async () => {
    const post = await app.schedule();
    await post.act('posted', { early: true });
    expect((await post.act('undo')).body).toMatchObject({
      state: 'scheduled',
      detailedStatus: [],
      next: { step: 'remind' },
    });
    await app.advance(HOUR);
    expect([(await post.read()).awaiting, post.onReddit()]).toEqual(['post', []]);
  });

  test('a post that was held unsent takes a new time, and an unclear one does not, even once skipped', async () => {
    const late = await app.schedule();
    app.clock.set(late.dueAt + 2 * DAY);
    await app.advance();
    expect((await late.read()).attention).toBe('notSent');
    await late.act('reschedule', { date: app.inMinutes(5) });
    await app.advance(HOUR);
    expect(late.onReddit()).toHaveLength(1);

    const unclear = await app.schedule();
    app.reddit.faults.add({ path: '/api/submit', answer: 'drop' });
    await app.advance(HOUR);
    for (const action of ['skip', 'undo']) {
      expect((await unclear.act('reschedule', { date: app.inMinutes(5) })).status).toBe(409);
      await unclear.act(action);
    }
    expect((await unclear.read()).attention).toBe('unclear');
  });
});
