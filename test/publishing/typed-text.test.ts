import { afterAll, beforeAll, expect, it } from 'vitest';
import { flairNamed } from '../../functions/reddit/flairs.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
let user;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
  user = await reprise.signUp();
});
afterAll(() => reprise.close());

const save = async (fields) =>
  (await user.post('/api/scheduledPosts', { title: 'Rye', subreddit: 'bread', draft: true, ...fields })).body;

it.each([...'\u200b\u200c\u200d\u200e\u202a\u2060\u2069\ufeff\u00ad\u3164\ufe0f'])(
  'takes invisible character %# out of what was copied',
  async (mark) => {
    const spoil = (text) => `${mark}${text.slice(0, 3)}${mark}${text.slice(3)}${mark}`;
    const clean = {
      title: 'Rye at home',
      subreddit: 'bread',
      url: 'https://example.com/a',
      flairText: 'Recipe',
    };
    expect(
      await save(Object.fromEntries(Object.entries(clean).map(([key, text]) => [key, spoil(text)]))),
    ).toMatchObject(clean);
    expect((await save({ title: `${mark} ${mark}` })).errors).toMatchObject([{ field: 'title' }]);
  },
);

it.each([
  '👩\u200d👩\u200d👧 ❤\ufe0f\u200d🔥 👩🏽\u200d🍳 1\ufe0f\u20e3 ‼\ufe0f',
  '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}',
  'می\u200cخواهم',
  'क्\u200dष',
  'שלום C++\u200e',
  'ภาษา\u200bไทย',
  '葛\u{e0100}城',
])('keeps those that %s needs', async (title) => {
  expect((await save({ title })).title).toBe(title);
});

it('keeps a joiner that is part of a word in a link', async () => {
  const url = 'https://example.com/می\u200cخواهم';
  expect((await save({ url: `${url}\u200f` })).url).toBe(url);
});

it('tells the name of a file from that of a site', async () => {
  for (const url of ['dawn.jpg', 'IMG_1.HEIC', 'my.notes.pdf', 'C:\\photos\\a.png', './a'])
    expect((await save({ url })).detail).toContain('names a file');
  for (const url of ['example.com/dawn.jpg', 'docs.rs', 'obsidian.md'])
    expect((await save({ url })).url).toBe(`https://${url}`);
});

it.each([
  '🇩🇪 News',
  'News 👩🏽\u200d💻',
  '1\ufe0f\u20e3 News',
  '🏳\ufe0f\u200d🌈 | News',
  '🏴\u{e0067}\u{e007f}News',
])('picks the flair %s by its word', (text) => {
  const flairs = [text, 'Old news'].map((name) => ({ id: name, text: name, isEditable: false }));
  expect(flairNamed(flairs, 'news')?.id).toBe(text);
});
