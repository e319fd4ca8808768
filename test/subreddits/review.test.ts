import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';

const URL = 'https://blog.example.com/story';
const RESUBMIT = {
  resubmitOptionsActivated: true,
  noOfAttempts: 3,
  checkAfterInterval: 60,
  submitAfterInterval: 1380,
  minScoreRequired: 5,
};

let reprise;
let user;
let made = 0;
beforeAll(async () => {
  reprise = await startReprise();
  user = await reprise.signUp({ connect: true, admin: true });
});
afterAll(() => reprise.close());

function subredditWith(changes) {
  const name = `made_${++made}`;
  reprise.reddit.world.configureSubreddit(name, changes);
  return name;
}

const check = async (post, who = user) =>
  (await succeeded(who.post('/api/scheduledPosts/check', { title: 'A fine title', ...post }))).body;
const brief = ({ findings }) => findings.map(({ severity, field, code }) => `${severity} ${field} ${code}`);
const images = (...captions) => captions.map((caption, index) => ({ id: `${index}`, caption }));
const needs = (requirements) => ({ requirements });
const FLAIRS = [
  { id: 'one', text: ':cake: Tips & tricks' },
  { id: 'two', text: 'Staff', modOnly: true },
];

/** What the subreddit is like, the post, and the one finding that it must get. */
const VERDICTS = [
  [{}, {}],
  [{ access: 'missing' }, {}, 'error subreddit subreddit_missing'],
  [{ access: 'banned' }, {}, 'error subreddit subreddit_banned'],
  [{ access: 'private' }, {}, 'error subreddit subreddit_private'],
  [{ access: 'private', contributors: ['reddit_user1'] }, {}],
  [{ access: 'restricted' }, {}, 'error subreddit subreddit_restricted'],
  [{ access: 'restricted', contributors: ['reddit_user1'] }, {}],
  [{ access: 'quarantined' }, {}, 'warning subreddit subreddit_quarantined'],
  [{ access: 'gated' }, {}, 'warning subreddit subreddit_hidden'],
  [{ bannedAccounts: ['reddit_user1'] }, {}, 'error subreddit account_banned'],
  [{ submissionType: 'link' }, {}, 'error kind kind_not_allowed'],
  [{ submissionType: 'link' }, { url: URL, text: 'With a body' }],
  [{ submissionType: 'self' }, { url: URL }, 'error kind kind_not_allowed'],
  [{ flairs: FLAIRS, ...needs({ is_flair_required: true }) }, {}, 'error flairId flair_required'],
  [{ flairs: FLAIRS, ...needs({ is_flair_required: true }) }, { flairId: 'one' }],
  [{ flairs: FLAIRS, ...needs({ is_flair_required: true }) }, { flairText: ' tips &  TRICKS' }],
  [{ flairs: FLAIRS }, { flairText: 'Staff' }, 'error flairText flair_unknown'],
  [{ flairs: FLAIRS }, { flairId: 'three' }, 'error flairId flair_unknown'],
  [{ flairs: FLAIRS }, { flairId: 'one', flairText: 'Mine' }, 'warning flairText flair_not_editable'],
  [needs({ title_text_min_length: 13 }), {}, 'error title too_short'],
  [needs({ title_text_min_length: 12, title_text_max_length: 12 }), { title: 'A  fine titl🎉' }],
  [needs({ title_text_max_length: 11 }), {}, 'error title too_long'],
  [needs({ title_blacklisted_strings: ['FINE'] }), {}, 'error title banned_word'],
  [needs({ title_required_strings: ['[OC]', '[Q]'] }), {}, 'error title required_word'],
  [needs({ title_required_strings: ['[OC]', '[Q]'] }), { title: '[oc] Mine' }],
  [needs({ title_regexes: ['\\?$', '^How'] }), {}, 'error title pattern'],
  [needs({ title_regexes: ['\\?$', '^How'] }), { title: 'How so' }],
  [needs({ body_restriction_policy: 'required' }), { text: ' ' }, 'error text body_required'],
  [needs({ body_restriction_policy: 'notAllowed' }), { text: 'x' }, 'error text body_not_allowed'],
  [needs({ body_text_min_length: 5 }), {}, 'error text too_short'],
  [needs({ body_text_min_length: 5 }), { url: URL }],
  [needs({ body_text_max_length: 3 }), { url: URL, text: 'four' }, 'error text too_long'],
  [needs({ body_blacklisted_strings: ['buy now'] }), { text: 'Buy now!' }, 'error text banned_word'],
  [needs({ body_required_strings: ['source'] }), { text: 'None' }, 'error text required_word'],
  [needs({ body_regexes: ['\\d+ words'] }), { text: 'None' }, 'error text pattern'],
  ...[
    ['blacklist', 'example.com', 'error url domain_banned'],
    ['blacklist', 'ample.com'],
    ['whitelist', 'example.com'],
    ['whitelist', 'example.org', 'error url domain_not_listed'],
  ].map(([policy, domain, finding]) => [
    needs({ link_restriction_policy: policy, [`domain_${policy}`]: [domain] }),
    { url: URL },
    finding,
  ]),
  [needs({ domain_blacklist: ['example.com'] }), { url: URL }],
].map(([subreddit, post, finding]) => ({ subreddit, post, finding }));

test.each(VERDICTS)('$finding for $post in $subreddit', async ({ subreddit, post, finding }) => {
  const checks = await check({ subreddit: subredditWith(subreddit), ...post });
  expect(checks).toMatchObject({ isChecked: true, notChecked: null });
  expect(brief(checks)).toEqual(finding ? [finding] : []);
});

test('the practice Reddit refuses exactly those posts that got an error', async () => {
  const judged = VERDICTS.filter(({ finding }) => !finding?.startsWith('warning'));
  const outcomes = [];
  for (const { subreddit, post, finding } of judged) {
    const fields = { title: 'A fine title', subreddit: subredditWith(subreddit), ...post, postNow: true };
    const { body } = await succeeded(user.post('/api/scheduledPosts', fields));
    await reprise.advance(10_000);
    const { state } = (await user.get(`/api/scheduledPosts/${body.id}`)).body;
    if (state !== (finding ? 'failed' : 'posted')) outcomes.push({ subreddit, post, finding, state });
  }
  expect(outcomes).toEqual([]);
});

test.each([
  [{ allowImages: false }, { kind: 'image' }, 'error kind kind_not_allowed'],
  [{ allowGalleries: false }, { images: images('') }, undefined],
  [{ allowGalleries: false }, { images: images('', '') }, 'error kind kind_not_allowed'],
  [{ allowCrossposts: false }, { kind: 'crosspost' }, 'error kind kind_not_allowed'],
  [{ nsfw: true }, { images: images('') }, 'warning delivery nsfw_images'],
  [{ nsfw: true }, { images: images(''), delivery: 'reminder' }, undefined],
  [needs({ gallery_min_items: 3 }), { images: images('', '') }, 'error images too_few_images'],
  [needs({ gallery_max_items: 2 }), { images: images('', '', '') }, 'error images too_many_images'],
  [
    needs({ gallery_captions_requirement: 'required' }),
    { images: images('a', '') },
    'error images captions_required',
  ],
  [needs({ title_blacklisted_strings: ['fin'] }), {}, 'warning title banned_word'],
  [needs({ title_text_min_length: 5 }), { title: '' }, undefined],
  [
    needs({ title_text_min_length: 5 }),
    { ...RESUBMIT, laterTitles: ['Long enough', 'No', 'Not'] },
    'error laterTitles.1 too_short',
  ],
  [needs({ link_repost_age: 2 }), { url: URL, ...RESUBMIT }, 'warning submitAfterInterval repost_age'],
  [needs({ link_repost_age: 1 }), { url: URL, ...RESUBMIT }, undefined],
  [needs({ link_repost_age: 2 }), { url: URL, ...RESUBMIT, noOfAttempts: 1 }, undefined],
  [
    needs({ link_restriction_policy: 'blacklist', domain_blacklist: ['https://www.Bücher.example/'] }),
    { url: 'shop.bücher.example./x' },
    'error url domain_banned',
  ],
])('in %j, %j gets: %s', async (subreddit, post, finding) => {
  expect(brief(await check({ subreddit: subredditWith(subreddit), ...post }))).toEqual(
    finding ? [finding] : [],
  );
});

test.each([
  ['(?i)^a FINE', 'A fine title', undefined],
  ['\\A(?P<word>\\w+) (?P=word)\\Z', 'bye bye', undefined],
  ['\\A(?P<word>\\w+) (?P=word)\\Z', 'bye now', 'error title pattern'],
  ['^(?!.*urgent).{,20}$', 'Not urgent', 'error title pattern'],
  ['^(?!.*urgent).{,20}$', 'Calm', undefined],
  ['^[][]OC(?#own content)', '[OC', undefined],
  ['^\\w+$', 'Größe', 'warning title pattern_unchecked'],
  ['(?x) a b', 'ab', 'warning title pattern_unchecked'],
  ['^(a+)+$', `${'a'.repeat(299)}!`, 'warning title pattern_unchecked'],
  ['(?=(.*)*x)', 'a'.repeat(300), 'warning title pattern_unchecked'],
])('the Python pattern %s on %s gets: %s', async (pattern, title, finding) => {
  const subreddit = subredditWith(needs({ title_regexes: [pattern] }));
  expect(brief(await check({ subreddit, title }))).toEqual(finding ? [finding] : []);
});

test('a crosspost needs its original to be there', async () => {
  const { world } = reprise.reddit;
  const [up, deleted] = [1, 2].map(() =>
    world.createPost({ kind: 'self', subreddit: 'other', title: 'Old' }),
  );
  world.deletePost(deleted.id);
  const findings = async (crosspostOf) => brief(await check({ subreddit: 'practice', crosspostOf }));
  expect(await findings(up.name)).toEqual([]);
  for (const name of [deleted.name, 't3_zzz'])
    expect(await findings(name)).toEqual(['error crosspostOf original_gone']);
});

test('a profile takes posts from its owner only', async () => {
  expect(brief(await check({ subreddit: 'u/reddit_user1' }))).toEqual([]);
  expect((await check({ subreddit: 'u/someone_else' })).findings[0].message).toMatch(
    /^u\/someone_else takes/,
  );
});

test('a bad field is named, and the rest is still checked', async () => {
  expect(brief(await check({ subreddit: ' /r/Practice_Projects/ ', url: 'not a link', nsfw: 'x' }))).toEqual([
    'error url invalid_input',
    'error nsfw invalid_input',
    'error title too_short',
    'error flairId flair_required',
  ]);
  expect(await check({ subreddit: 'two words' })).toMatchObject({
    isChecked: false,
    notChecked: { reason: 'noSubreddit' },
    findings: [{ field: 'subreddit' }],
  });
  expect((await user.post('/api/scheduledPosts/check', [])).status).toBe(400);
});

describe('the same link', () => {
  const create = async (who, post) =>
    (
      await succeeded(
        who.post('/api/scheduledPosts', { title: 'First', subreddit: 'practice', url: URL, ...post }),
      )
    ).body;
  const inDays = (days) => new Date(reprise.clock.now() + days * DAY).toISOString();

  test('is found in any spelling with no help from Reddit, and only in that subreddit of that user', async () => {
    const [own, other] = [await reprise.signUp(), await reprise.signUp()];
    const queued = await create(own, { date: inDays(1) });
    const again = { subreddit: 'r/PRACTICE', url: 'http://www.blog.example.com/story/?utm_source=x' };
    expect(await check(again, own)).toMatchObject({
      isChecked: false,
      findings: [
        {
          code: 'same_link',
          message: 'You have already queued this link for r/PRACTICE.',
          post: { id: queued.id, title: 'First', submissionDate: queued.submissionDate },
        },
      ],
    });
    expect(brief(await check(queued, own))).toEqual([]);
    expect(brief(await check({ ...again, subreddit: 'elsewhere' }, own))).toEqual([]);
    expect(brief(await check({ ...again, url: `${URL}?page=2` }, own))).toEqual([]);
    expect(brief(await check(again, other))).toEqual([]);
  });

  test('is held against the repost age, and a refused post does not count', async () => {
    const subreddit = subredditWith(needs({ link_repost_age: 30 }));
    await create(user, { subreddit, postNow: true });
    await create(user, { subreddit, postNow: true });
    await reprise.advance(60_000);
    const messages = async (days) =>
      (await check({ subreddit, url: URL, date: inDays(days) })).findings.map(({ message }) => message);
    const posted = `You have already posted this link in r/${subreddit}`;
    expect(await messages(29)).toEqual([`${posted}, which takes a link only once in 30 days.`]);
    expect(await messages(31)).toEqual([`${posted}.`]);
  });
});
