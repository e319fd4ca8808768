import { expect, test } from 'vitest';
import { setUp } from './setup.ts';

const MARKUP = '<i>"Q&A" 100% #1 + 🎉';
const ESCAPED = '&lt;i&gt;&quot;Q&amp;A&quot; 100% #1 + 🎉';

test('every page says that it is practice, and shows text as text', async () => {
  const { world, send } = await setUp();
  const post = world.createPost({ subreddit: 'test', title: MARKUP, text: MARKUP });
  world.addReply(post.id, { author: 'reader', body: MARKUP });
  const submit = `/r/test/submit?${new URLSearchParams({ title: MARKUP, text: MARKUP })}`;
  for (const path of ['/', '/r/test', post.permalink, `/comments/${post.id}`, '/message/inbox/', submit]) {
    const { body } = await send(path);
    expect(body, path).toContain('Not the real Reddit');
    expect(body, path).toContain(ESCAPED);
    expect(body, path).not.toContain('<i>');
  }
});

test('the submit page ignores a url without type=LINK', async () => {
  const { send } = await setUp();
  expect((await send('/r/test/submit?url=example.com')).body).not.toContain('example.com');
  expect((await send('/r/test/submit?url=example.com&type=LINK')).body).toContain('value="example.com"');
});

test('Post creates the post and shows its address, and Delete takes it down', async () => {
  const { send, world, url } = await setUp();
  const form = { type: 'TEXT', title: MARKUP, text: 'a\r\nb', account: 'practice_user', spoiler: 'on' };
  const { headers } = await send('/user/practice_user/submit', { form });
  const [post] = world.posts();
  expect(post).toMatchObject({ subreddit: 'u_practice_user', title: MARKUP, text: 'a\nb', spoiler: true });
  const { body } = await send(headers.location);
  expect(body).toContain(`value="${url}${post.permalink}"`);

  await send(/action="(.*?)"/.exec(body)[1], { form: {} });
  expect((await send(post.permalink)).body).toContain('Deleted by its author');
  expect((await send('/')).body).toContain('No posts yet');
});

test('a refused post comes back with the reason and what was typed', async () => {
  const { send, world } = await setUp();
  const form = { type: 'LINK', title: MARKUP, url: 'example.com', account: 'practice_user' };
  const { status, body } = await send('/r/practice_projects/submit', { form });
  expect([status, world.posts()]).toEqual([400, []]);
  for (const part of ['must contain post flair', ESCAPED, 'value="example.com"'])
    expect(body).toContain(part);
});
