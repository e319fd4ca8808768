import iconv from 'iconv-lite';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DAY, SECOND } from '../../functions/platform/clock.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

let reprise;
let reader;
let beforePut = () => {};
beforeAll(async () => {
  reprise = await startReprise({
    reddit: false,
    adjust: ({ table, log }) => ({
      log: { ...log, with: () => ({ ...log, error: () => {} }) },
      table: { ...table, put: async (row, version) => beforePut(row) ?? table.put(row, version) },
    }),
  });
  reader = await signUp();
});
afterAll(() => reprise.close());

const signUp = () => signUpIn(reprise, 'Europe/Berlin');
const send = (user, file, query = '', type = 'application/octet-stream') =>
  user.post(`/api/scheduledPosts/import?${query}`, file, { 'content-type': type });
const preview = (file, query = '') => bodyOf(send(reader, file, `dryRun=true&${query}`));
const countOf = async (user) => Number((await user.get('/api/scheduledPosts')).headers.get('x-total-count'));
const daily = (rows, text = '') =>
  `title,subreddit,date,text\n${Array.from({ length: rows }, (_, n) => `Post ${n},test,${new Date(Date.UTC(2028, 0, 1 + n)).toISOString()},${text}`).join('\n')}`;

describe('what would go wrong unnoticed', () => {
  const under = (name, link = 'https://example.com/a') =>
    `title,subreddit,${name},date\nOne,test,${link},2028-01-01 09:00`;

  it.each(['Link URL', 'Post URL', 'content'])('takes the link from a column named %s', async (name) => {
    expect((await preview(under(name))).posts).toMatchObject([
      { kind: 'link', url: 'https://example.com/a' },
    ]);
  });

  it.each(['https://example.com/a', 'www.example.com/a', 'example.com'])(
    'refuses a row whose only link, %s, is in an unknown column',
    async (link) => {
      expect((await preview(under('Article', link))).errors).toMatchObject([
        { row: 2, column: 'Article', code: 'unknown_column' },
      ]);
    },
  );

  it.each(['dryrun', 'dry_run'])('imports nothing under the misspelt %s', async (name) => {
    const user = await signUp();
    expect([(await send(user, under('url'), `${name}=true`)).status, await countOf(user)]).toEqual([400, 0]);
  });
});

describe('files as people save them', () => {
  const CLEAN =
    'title,subreddit,text,date,time,nsfw\nCafé “one”,test,"a, b\nc",2027-01-31,09:00,true\nTwo,books,,2027-02-03,14:30,false\n';
  const separatedBy = (mark) => CLEAN.replace(/,(?! )/g, mark);
  const POSTS = [
    {
      title: 'Café “one”',
      subreddit: 'test',
      text: 'a, b\nc',
      nsfw: true,
      submissionDate: '2027-01-31T08:00:00.000Z',
    },
    { title: 'Two', subreddit: 'books', text: null, nsfw: false, submissionDate: '2027-02-03T13:30:00.000Z' },
  ];

  it.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': iconv.encode(separatedBy('\t'), 'utf16'),
      'windows-1252 with semicolons': iconv.encode(separatedBy(';'), 'windows-1252'),
      'a sep= line': `sep=|\r\n${separatedBy('|')}`,
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'decomposed accents': CLEAN.normalize('NFD'),
      'a title above the header': `My "plan", January\n\nDate,2027-01-02\n${CLEAN}`,
      'empty rows': `${CLEAN.replace('\nTwo', '\n\n,,,\n  \nTwo')}${',,,,,\n'.repeat(50_000)}`,
      'unticked boxes below the rows': `${CLEAN},,,,,FALSE\n,,,,,FALSE\n`,
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      'spaces after commas': separatedBy(', '),
      'other headers': CLEAN.replace(/.*/, 'Post title, SubReddit ,TEXT,Date:,time_,N.S.F.W.,Notes'),
      'dates that one row settles': CLEAN.replace('2027-01-31,09:00,true', '31.01.2027,9:00 AM,Yes').replace(
        '2027-02-03',
        '03.02.2027',
      ),
      'month names': CLEAN.replace('2027-01-31,09:00,true', '"Jan 31, 2027 9:00 AM",,1'),
    }),
  )('reads %s', async (_, file) => {
    expect(await preview(file)).toMatchObject({ posts: POSTS, errors: [] });
  });

  it.each([
    ['windows-1251', 'Новости'],
    ['windows-1250', 'Mały kot'],
    ['gbk', '每周讨论'],
    ['shift_jis', 'ニュース'],
    ['euc-kr', '주간 토론'],
  ])('asks before it reads %s', async (encoding, title) => {
    const file = iconv.encode(`title,subreddit,date\n${title},test,2027-02-01 09:00`, encoding);
    expect((await send(reader, file)).body.code).toBe('unknown_encoding');
    expect((await preview(file, `encoding=${encoding}`)).posts).toMatchObject([{ title }]);
  });

  it('takes dense Western accents for what they are, and says that it assumed so', async () => {
    const title = '«\u00a0Été\u00a0»… “ação” “Sää” 5m³ £5';
    const file = iconv.encode(`title,subreddit,date\n${title},test,2027-02-01 09:00`, 'windows-1252');
    expect(await preview(file)).toMatchObject({
      assumedEncoding: 'windows-1252',
      posts: [{ title: '« Été »… “ação” “Sää” 5m³ £5' }],
    });
  });

  it('keeps quotation marks that were typed by hand', async () => {
    const { posts } = await preview('title,subreddit,date\n"Dune" on a 27" screen,test,2027-02-01 09:00');
    expect(posts[0].title).toBe('"Dune" on a 27" screen');
  });

  it.each([
    ['', 'empty'],
    [Buffer.from('504b03041400', 'hex'), 'save it as CSV'],
    ['One,test,2027-02-01 09:00', 'No row names the columns'],
    [
      'title,subreddit,date\nOne,test,2027-02-01 09:00\n"Two,test,2027-02-02 09:00\n',
      'Row 3 opens a quotation mark',
    ],
    [daily(1001), 'at most 1,000 rows'],
    [new Uint8Array(4 * 2 ** 20 + 1), 'at most 4 MB'],
  ])('says what is wrong with unreadable file %#', async (file, detail) => {
    expect((await send(reader, file, 'dryRun=true')).body.detail).toContain(detail);
  });

  it('notices a text body that API Gateway has damaged', async () => {
    const damaged = iconv.encode(CLEAN, 'windows-1252').toString('utf8');
    expect((await send(reader, damaged, '', 'text/csv')).body.detail).toContain('application/octet-stream');
  });
});

it('imports Cronnit’s export as it is', async () => {
  const user = await signUp();
  const file = [
    'id,title,body,subreddit,date,time,timezone,nsfw,sendreplies,delete',
    '17,A link,https://example.com/a,/r/test,2027-02-01,09:00,GMT-0800,1,0,0',
    '18,A text,"https://example.com/a is good",test,2027-02-01,09:00,America/New_York,0,1,',
    '19,Unwanted,,test,2019-01-01,09:00,UTC,0,1,1',
  ].join('\n');
  expect(await bodyOf(send(user, file, '', 'text/csv'))).toMatchObject({
    imported: 2,
    skipped: [{ row: 4, reason: 'delete' }],
  });
  expect(await postsOf(user)).toMatchObject([
    {
      kind: 'text',
      text: 'https://example.com/a is good',
      sendReplies: true,
      submissionDate: '2027-02-01T14:00:00.000Z',
    },
    {
      kind: 'link',
      url: 'https://example.com/a',
      nsfw: true,
      sendReplies: false,
      submissionDate: '2027-02-01T17:00:00.000Z',
    },
  ]);
});

it('gives each error its row, column and value, and then imports nothing', async () => {
  const file = [
    'title,subreddit,date,Time Zone,nsfw,url',
    '"Fine,\nreally",test,2027-02-01 09:00',
    '',
    'Zone,test,2027-02-01 09:00,Eastern,maybe',
    'Past,test,2020-02-01 09:00',
    'Gap,test,2027-03-28 02:30',
    ',two words,2027-02-01 09:00,,,nowhere',
    'One, two,test,2027-02-01 09:00,,,https://example.com',
    '#NAME?,test,',
  ].join('\n');
  const { posts, errors } = await preview(file);
  expect(posts).toMatchObject([{ row: 2 }]);
  expect(errors.map(({ row, column, value }) => `${row} ${column}=${value}`)).toEqual([
    '4 nsfw=maybe',
    '4 Time Zone=Eastern',
    '5 date=2020-02-01 09:00',
    '6 date=2027-03-28 02:30',
    '7 title=',
    '7 subreddit=two words',
    '7 url=nowhere',
    '8 7=https://example.com',
    '9 title=#NAME?',
    '9 date=',
  ]);
  expect(errors[1].message).toContain('America/New_York');
  const refused = await send(reader, file);
  expect([refused.status, await countOf(reader)]).toEqual([400, 0]);
  expect(refused.body.errors).toMatchObject(errors);
});

it('asks which comes first where no row settles it', async () => {
  const file = 'title,subreddit,date\nOne,test,02/03/2027 09:00';
  expect((await preview(file)).errors).toMatchObject([{ row: 2, code: 'ambiguous_date' }]);
  expect((await preview(file, 'dateOrder=dmy')).posts[0].date).toBe('2027-03-02 09:00');
  expect((await preview(file, 'dateOrder=mdy')).posts[0].date).toBe('2027-02-03 09:00');
});

it('names the rows past the daily limit, and can leave out past and repeated rows', async () => {
  const rows = Array.from({ length: 26 }, (_, n) => `Post ${n},test,2027-02-01 09:00`);
  const file = ['title,subreddit,date', ...rows, rows[0], 'Old,test,2020-01-01 09:00'].join('\n');
  expect(await preview(file, 'skipPast=true')).toMatchObject({
    errors: [{ row: 27, code: 'daily_limit' }],
    skipped: [
      { row: 28, reason: 'repeated' },
      { row: 29, reason: 'past' },
    ],
  });
});

it('puts rows in the queue around the dated ones, once, and as the preview said', async () => {
  const user = await signUp();
  const file =
    'title,subreddit,date,queue,draft\nA,test,,yes\nB,test,2027-01-12 09:00\nC,test,,yes\nD,test,,,yes';
  expect((await preview(file)).errors).toMatchObject([{ row: 2, column: 'queue' }, { row: 4 }]);
  await user.put('/api/queue', { slots: [{ weekday: 'tuesday', time: '09:00' }] });
  const dates = async (query) => (await bodyOf(send(user, file, query))).posts.map(({ date }) => date);
  const expected = ['2027-01-19 09:00', '2027-01-12 09:00', '2027-01-26 09:00', null];
  expect([await dates('dryRun=true'), await dates(''), await dates('')]).toEqual([expected, expected, []]);
});

it('keeps the preview of 4 MB within what Lambda can answer', async () => {
  const reply = await send(reader, daily(1000, `"${'a\n""'.repeat(1020)}"`), 'dryRun=true');
  expect(reply.body).toMatchObject({ remaining: 1000, isAbridged: true });
  expect(JSON.stringify(reply.bytes.toString()).length).toBeLessThan(6e6);
});

it('finishes without duplicates after a crash, in parts, and after running out of time', async () => {
  const user = await signUp();
  const file = daily(160);
  let writes = 0;
  beforePut = ({ sk }) =>
    sk.startsWith('POST#') && ++writes > 20 ? Promise.reject(new Error('Down')) : undefined;
  expect((await send(user, file)).status).toBe(500);
  beforePut = () => {};
  expect(await bodyOf(send(user, file, 'limit=30'))).toMatchObject({ imported: 30, remaining: 110 });
  beforePut = () => reprise.clock.set(reprise.clock.now() + SECOND);
  expect((await send(user, file)).body.code).toBe('import_unfinished');
  beforePut = () => {};
  expect(await bodyOf(send(user, file))).toMatchObject({ imported: 10, remaining: 0 });
  expect(await countOf(user)).toBe(160);
});

it('knows its rows under another zone or date order, and says how to correct their times', async () => {
  const user = await signUp();
  const file = 'title,subreddit,date\nA,test,02/03/2027 09:00\nA,test,04/05/2027 09:00';
  expect((await bodyOf(send(user, file, 'dateOrder=dmy'))).imported).toBe(2);
  const { skipped } = await bodyOf(send(user, file, 'dateOrder=mdy'));
  expect(skipped[0].message).toMatch(/due at 2027-03-02 09:00 .* not at 2027-02-03 09:00.* delete it/);
  await bodyOf(user.put('/api/user/preference', { timezone: 'UTC' }));
  await bodyOf(send(user, file.replaceAll('09:00', '9:00 AM'), 'dateOrder=dmy'));
  expect(await countOf(user)).toBe(2);

  await user.delete(`/api/scheduledPosts/${(await postsOf(user))[0].id}`);
  expect((await bodyOf(send(user, file, 'dateOrder=mdy'))).posts).toMatchObject([
    { date: '2027-02-03 09:00' },
  ]);
});

it('knows a post that was made by hand, and one whose time has passed since its import', async () => {
  const user = await signUp();
  await bodyOf(
    user.post('/api/scheduledPosts', { title: 'By hand', subreddit: 'Test', date: '2027-03-01 09:00' }),
  );
  const file = 'title,subreddit,date\nBy hand,test,2027-03-01 09:00\nSoon,test,2027-01-12 09:00';
  expect((await bodyOf(send(user, file))).imported).toBe(1);
  await reprise.advance(2 * DAY);
  expect(await bodyOf(send(user, file))).toMatchObject({
    imported: 0,
    skipped: [{ reason: 'exists' }, { reason: 'exists' }],
  });
});
