import { describe, expect, test } from 'vitest';
import { mailReplies } from '../../functions/replies/hourly-run.ts';
import { users } from '../../functions/users/user.ts';
import { DAY, GOAL, HOUR, POSTS, useReprise } from '../posts/setup.ts';
import { connectReddit, succeeded } from '../support/client.ts';

const CONNECTIONS = '/api/connections';

describe('several Reddit accounts', () => {
  const app = useReprise();
  const authorsOf = ({ title }) =>
    app.reddit.world
      .posts()
      .filter((post) => post.title === title)
      .map(({ author }) => author);

  async function addSecond(user) {
    const name = `second_${user.username}`;
    await connectReddit(user, app.reddit, name);
    const [first, second] = (await user.get(CONNECTIONS)).body;
    return { first, second };
  }

  test('post side by side, each as itself, resubmissions included', async () => {
    const waiting = await app.schedule(GOAL);
    const { owner } = waiting;
    const { first, second } = await addSecond(owner);
    expect([first, second]).toMatchObject([
      { network: 'reddit', name: owner.redditName, isDefault: true, needsReconnect: false, server: null },
      { name: `second_${owner.username}`, isDefault: false },
    ]);
    const named = await app.schedule({ connectionId: second.id }, owner);
    await owner.put(`${CONNECTIONS}/${second.id}`, { isDefault: true });
    const later = await app.schedule({}, owner);
    expect((await owner.get('/api/reddit/connection')).body.accountName).toBe(second.name);
    await app.advance(5 * HOUR);
    expect([waiting, named, later].map(authorsOf)).toEqual([
      [first.name, first.name],
      [second.name],
      [second.name],
    ]);
    expect((await owner.put(waiting.path, { connectionId: second.id })).body.errors).toMatchObject([
      { field: 'connectionId' },
    ]);
  });

  test('a post or repeat whose account is gone comes as a reminder, until that account is back', async () => {
    const post = await app.schedule();
    const { owner } = post;
    const date = app.inMinutes(60).slice(0, 16).replace('T', ' ');
    const repeat = await succeeded(
      owner.post('/api/repeats', {
        title: 'Daily of one account',
        subreddit: 'practice',
        date,
        frequency: 'daily',
      }),
    );
    const { first } = await addSecond(owner);
    expect((await owner.delete(`${CONNECTIONS}/${first.id}`)).status).toBe(204);
    expect(app.reddit.requests.at(-1).path).toContain('revoke_token');
    expect((await owner.post(POSTS, app.body({ connectionId: first.id }))).body.errors).toMatchObject([
      { field: 'connectionId' },
    ]);

    await app.advance(DAY + 2 * HOUR);
    expect([authorsOf(post), authorsOf(repeat.body)]).toEqual([[], []]);
    expect(await post.read()).toMatchObject({ awaiting: 'post', connectionId: first.id });
    expect(app.mailsTo(owner.email)[0].text).toContain(`Post as u/${first.name}.`);
    await connectReddit(owner, app.reddit, first.name);
    await app.advance(DAY);
    expect(authorsOf(repeat.body)).toEqual([first.name]);
    await owner.delete(`/api/repeats/${repeat.body.id}`);
  });

  test('a post made with no connection takes the first, and never the second', async () => {
    const owner = await app.signUp();
    const post = await app.schedule({}, owner);
    await connectReddit(owner, app.reddit, `first_${owner.username}`);
    const { first, second } = await addSecond(owner);
    await owner.put(`${CONNECTIONS}/${second.id}`, { isDefault: true });
    await app.advance(HOUR);
    expect(authorsOf(post)).toEqual([first.name]);
  });

  test('a post made with no connection stays with the first that followed, when an older one comes back', async () => {
    const owner = await app.signUp({ connect: true });
    await owner.delete(`${CONNECTIONS}/${(await owner.get(CONNECTIONS)).body[0].id}`);
    const post = await app.schedule({}, owner);
    for (const name of [`next_${owner.username}`, owner.redditName]) {
      await app.advance(1000);
      await connectReddit(owner, app.reddit, name);
    }
    await app.advance(HOUR);
    expect(authorsOf(post)).toEqual([`next_${owner.username}`]);
  });

  test('what format 1 stored belongs to the account that was connected then', async () => {
    const owner = await app.signUp({ connect: true });
    await users.change(app.services.table, owner, (user) => ({ ...user, connections: undefined }));
    const post = await app.schedule({}, owner);
    const { second } = await addSecond(owner);
    await owner.put(`${CONNECTIONS}/${second.id}`, { isDefault: true });
    await app.advance(HOUR);
    expect(authorsOf(post)).toEqual([owner.redditName]);
  });

  test('one account’s rate limit holds up no other, and replies name their account', async () => {
    const limited = await app.schedule();
    const { owner } = limited;
    const { second } = await addSecond(owner);
    const other = await app.schedule({ connectionId: second.id, date: app.inMinutes(11) }, owner);
    const errors = [['RATELIMIT', 'Take a break for 30 minutes before trying again.', 'ratelimit']];
    app.reddit.faults.add({ path: '/api/submit', answer: { status: 200, body: { json: { errors } } } });
    await app.advanceTo(other.dueAt);
    expect([authorsOf(limited), authorsOf(other)]).toEqual([[], [second.name]]);

    await owner.put('/api/user/preference', { sendEmailReplies: true });
    app.reddit.world.addReply(app.reddit.world.posts().at(-1).id, { author: 'reader', body: 'Hello' });
    await mailReplies(app.services, app.clock.now() + HOUR);
    expect(app.mailsTo(owner.email).at(-1).text).toContain(`Answer on Reddit as u/${second.name}`);
  });
});

describe('without the API', () => {
  const app = useReprise({ reddit: false });

  test('a connection is just a name, which the reminder gives', async () => {
    const owner = await app.signUp({ confirm: true });
    expect(
      (await owner.post(CONNECTIONS, { network: 'reddit', name: 'two words' })).body.errors,
    ).toMatchObject([{ field: 'name' }]);
    await owner.post(CONNECTIONS, { network: 'reddit', name: 'everyday' });
    const { status, body } = await owner.post(CONNECTIONS, {
      network: 'reddit',
      name: ' https://www.reddit.com/user/Pen_Name/',
    });
    expect([status, body]).toMatchObject([201, { name: 'Pen_Name', needsReconnect: false, canPost: false }]);
    const post = await app.schedule({ connectionId: body.id }, owner);
    await app.advanceTo(post.dueAt);
    expect(app.mailsTo(owner.email)[0].text).toContain('Post as u/Pen_Name.');
    expect(
      (await owner.post(POSTS, app.body({ subreddit: '!books@example.com' }))).body.errors,
    ).toMatchObject([{ field: 'subreddit' }]);
  });
});
