import { deflateRawSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { DAY } from '../../functions/platform/clock.ts';
import { zip } from '../../functions/spreadsheets/reading/workbook/zip.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';
import { dateCell, timeCell, workbook, workbookFiles } from './workbooks.ts';

let reprise;
let reader;
beforeAll(async () => {
  reprise = await startReprise({ reddit: false });
  reader = await signUp();
  await reader.put('/api/user/preference', { subreddit: 'usual' });
});
afterAll(() => reprise.close());

const IMPORT = '/api/scheduledPosts/import';
const signUp = () => signUpIn(reprise, 'Europe/Berlin');
const send = (user, file, query = '', path = IMPORT) =>
  user.post(`${path}?${query}`, file, { 'content-type': 'application/octet-stream' });
const preview = (file, query = '') => bodyOf(send(reader, file, `dryRun=true&${query}`));
const LINK = 'https://example.com/a';
const AT_NINE = { submissionDate: '2027-07-25T07:00:00.000Z' };
/** A file of one row, from the names and cells of its columns. */
const sheet = (columns) => `${Object.keys(columns).join('\t')}\n${Object.values(columns).join('\t')}`;
const beside = (columns) => sheet({ Title: 'Rye', Date: '2027-07-25 09:00', ...columns });

describe('columns', () => {
  it.each([
    ['Body (Markdown)', 'Story', { text: 'Story' }],
    ['post_text', 'Story', { text: 'Story' }],
    ['Target Subreddit', 'bread', { subreddit: 'bread' }],
    ['Subredit', 'bread', { subreddit: 'bread' }],
    ['Subreddit (without r/)', 'bread', { subreddit: 'bread' }],
    ['Goes to', 'r/bread', { subreddit: 'bread' }],
    ['Link to article', LINK, { url: LINK }],
    ['Link Flair', 'Recipe', { flairText: 'Recipe', url: null }],
    ['Is NSFW?', 'yes', { nsfw: true }],
    ['1st comment (optional)', 'Hi', { firstComment: 'Hi' }],
    ['Your time zone', 'UTC', { submissionDate: '2027-07-25T09:00:00.000Z' }],
    ['Region', 'Asia/Tokyo', { submissionDate: '2027-07-25T00:00:00.000Z' }],
    ['AM/PM', 'PM', { submissionDate: '2027-07-25T19:00:00.000Z' }],
  ])('takes "%s" for what it says', async (name, cell, post) => {
    expect(await preview(beside({ [name]: cell }))).toMatchObject({ errors: [], posts: [post] });
  });

  it.each([
    { Headline: 'Rye', 'Scheduled for': '2027-07-25 09:00' },
    { Titel: 'Rye', Datum: '25.07.2027', Uhrzeit: '9 Uhr' },
    { Title: 'Rye', Day: 'Sunday', 'Publish date': '25 July 2027', When: '9am' },
    { Title: 'Rye', Date: '2027-07-25 00:00:00', Slot: '09:00' },
    { Message: 'Rye', 'Posting Time': '2027-07-25 09:00', 'Image URL': '' },
    { Title: 'Rye', Data: '25/07/2027', 'Eastern Time': '3:00' },
    { Title: 'Rye', 'Date (ET)': '2027-07-25 03:00' },
    { Title: 'Rye', publish_at_utc: '2027-07-25 07:00' },
    { Title: 'Rye', Date: '2027-07-25', 'Time (GMT+1)': '08:00' },
    { Title: 'Rye', Date: '2027-07-25', Time: '12:00 AM PST' },
  ])('finds the title and the time in %j', async (columns) => {
    expect(await preview(sheet(columns))).toMatchObject({
      errors: [],
      posts: [{ title: 'Rye', ...AT_NINE }],
    });
  });

  it('takes the order of a date from its header', async () => {
    const { posts } = await preview(sheet({ Title: 'Rye', 'Date (MM/DD/YYYY)': '02/03/2027 9:00' }));
    expect(posts).toMatchObject([{ date: '2027-02-03 09:00' }]);
  });

  it.each([
    ['Description', 'Story', 'text'],
    ['Pitch', 'What I learned from a year of baking with rye.', 'text'],
    ['Source', LINK, 'url'],
    ['Text post', 'yes', 'text'],
    ['Image', 'dawn.jpg', 'url'],
    ['Status', 'Draft', 'draft'],
    ['Flair to use', 'Recipe', 'flairText'],
    ['Headline', 'Another', 'title'],
    ['Title for Reddit', 'Another', 'title'],
    ['Title (alternative)', 'Another', 'title'],
    ['Check after interval (hours)', '2', 'checkAfterInterval'],
  ])('asks about "%s", and imports nothing until it is told', async (name, cell, mayBe) => {
    const file = beside({ [name]: cell });
    const { errors, columns } = await preview(file);
    expect([errors, columns[2]]).toMatchObject([
      [{ column: name, code: 'unknown_column' }],
      { field: null, mayBe },
    ]);
    expect((await send(reader, file, 'skipInvalid=true')).status).toBe(400);
    expect(await preview(file, 'columns=3:ignore')).toMatchObject({ errors: [], ignoredColumns: [name] });
  });

  it.each(['Date (IST)', 'Date (Sydney)'])('does not pass over the zone in "%s"', async (name) => {
    expect((await preview(sheet({ Title: 'Rye', [name]: '2027-07-25 09:00' }))).errors).toHaveLength(1);
  });

  it('does not make a title of the text in a sheet for Reddit', async () => {
    const { errors } = await preview(sheet({ Subreddit: 'bread', Text: 'Story', Date: '2027-07-25 09:00' }));
    expect(errors).toMatchObject([{ column: 'title', code: 'invalid_header' }]);
  });

  it('leaves the owner’s own columns alone', async () => {
    const own = {
      Notes: 'Ask the mods first.',
      'Date created': '2026-01-01',
      'Title length': 3,
      Status: 'Ready',
      Tags: 'a',
      Next: 'b',
    };
    expect(await preview(beside(own))).toMatchObject({
      errors: [],
      ignoredColumns: Object.keys(own),
      posts: [AT_NINE],
    });
  });

  it('follows a choice over any name, and says what is wrong with one', async () => {
    const file = beside({ Notes: 'Better title' });
    expect(await preview(file, 'columns=Notes:title,1:text')).toMatchObject({
      posts: [{ title: 'Better title', text: 'Rye' }],
      columns: [{ field: 'text', by: 'choice' }, { field: 'date', by: 'name' }, { field: 'title' }],
    });
    for (const choice of ['9:text', '3:txt', 'text'])
      expect((await send(reader, file, `columns=${choice}`)).body.errors).toMatchObject([
        { field: 'columns' },
      ]);
  });

  it('lets the columns of an unknown language, or with no names, be chosen', async () => {
    const row = 'Rye;r/bread;25.7.2027 9.00';
    const posts = [{ title: 'Rye', subreddit: 'bread', ...AT_NINE }];
    expect(await preview(`Otsikko;Ryhmä;Aika\n${row}`, 'columns=1:title')).toMatchObject({ posts });
    expect(await preview(row, 'hasHeader=false&columns=1:title')).toMatchObject({ posts });
  });
});

describe('cells', () => {
  it('reads an abbreviation as the clocks of its region, and shows that', async () => {
    const rows = [
      'A,2027-01-25 09:00,PST',
      'B,2027-07-25 09:00,pst',
      'C,2027-07-25 09:00,Eastern Time',
      'D,2027-07-25 09:00,CST',
      'E,2027-07-25 09:00 EST,PST',
    ];
    expect(await preview(`title,date,timezone\n${rows.join('\n')}`)).toMatchObject({
      posts: ['01-25T17', '07-25T16', '07-25T13'].map((at) => ({ submissionDate: `2027-${at}:00:00.000Z` })),
      errors: [
        { row: 5, column: 'timezone' },
        { row: 6, column: 'date' },
      ],
      zones: expect.arrayContaining([{ written: 'PST', zone: 'America/Los_Angeles' }]),
    });
  });

  it('passes over numbered rows and unticked boxes, but not a title that is a number', async () => {
    const filler = Array.from({ length: 4000 }, (_, n) => `${n + 3};;;${n % 2 ? 'FALSCH' : '☐'}`);
    const file = ['Nr;Title;Date;NSFW', '1;Rye;2027-07-25 09:00;WAHR', '2;1984;;', ...filler].join('\n');
    expect(await preview(file)).toMatchObject({
      posts: [{ nsfw: true }],
      errors: [{ row: 3, column: 'Date' }],
    });
  });

  it.each([',', ';', '\t'])('keeps a table in a cell from choosing the separator %j', async (mark) => {
    const text = 'Plan:\n| Title | Link | Date | Time | Flair |\ntitle,url,date,time,nsfw';
    const file = `Title${mark}Text${mark}Date\nRye${mark}"${text}"${mark}2027-07-25 09:00`;
    expect((await preview(file)).posts).toMatchObject([{ text }]);
  });

  it('reports all that is wrong with a row at once', async () => {
    const file =
      'title,url,nsfw,date,resubmitOptionsActivated,images\n,dawn.jpg,maybe,2020-01-01 09:00,yes,abc';
    const { errors } = (await send(await signUp(), file, 'dryRun=true')).body;
    expect(errors.map(({ column }) => column)).toEqual(
      expect.arrayContaining(['title', 'subreddit', 'url', 'nsfw', 'date', 'noOfAttempts', 'images']),
    );
  });
});

describe('workbooks', () => {
  const HEADER = ['Title', 'Subreddit', 'Link', 'Date', 'Time', 'NSFW'];
  const ROW = ['Rye', 'bread', LINK, dateCell(46593), timeCell(0.375), true];
  const POST = { title: 'Rye', subreddit: 'bread', url: LINK, nsfw: true, ...AT_NINE };
  const plan = (...rows) => ({ name: 'Plan', rows: [HEADER, ...rows] });

  it('reads dates, links and merged cells as the sheet shows them', async () => {
    const formula = { xml: `t="str"><f>HYPERLINK("${LINK}","here")</f><v>here</v>` };
    const file = workbook([
      { name: 'Read me', rows: [['Fill in the next sheet.']] },
      { ...plan(ROW), name: 'Old', state: 'hidden' },
      {
        ...plan(ROW.with(2, 'example.com'), [1984, undefined, formula, dateCell(46593.374999999)]),
        after:
          '<mergeCells><mergeCell ref="B2:B3"/></mergeCells><hyperlinks><hyperlink ref="C2" r:id="l0"/></hyperlinks>',
        links: [LINK],
      },
    ]);
    expect(await preview(file)).toMatchObject({
      sheet: 'Plan',
      posts: [POST, { ...POST, title: '1984', nsfw: false }],
    });
  });

  it.each(['1', 'true'])('counts days from 1904 where date1904 is %s', async (flag) => {
    const file = workbook([plan(ROW.with(3, dateCell(46593 - 1462)))], `date1904="${flag}"`);
    expect((await preview(file)).posts).toMatchObject([POST]);
  });

  it('takes no error, unworked formula or missing time for a value', async () => {
    const rows = [
      ROW.with(0, { xml: 't="e"><v>#REF!</v>' }),
      ROW.with(1, { xml: '><f>B2</f><v></v>' }),
      ROW.slice(0, 4),
    ];
    const { errors } = await preview(workbook([plan(...rows)]));
    expect(errors.map(({ column }) => column)).toEqual(['Title', 'Subreddit', 'Date']);
  });

  it('asks which of two sheets with posts is meant', async () => {
    const file = workbook([{ ...plan(ROW.with(0, 'Old')), name: 'June' }, plan(ROW)]);
    expect(await preview(file)).toMatchObject({ errors: [{ code: 'ambiguous_sheet' }], posts: [] });
    expect(await preview(file, 'sheet=Plan')).toMatchObject({ posts: [POST], sheets: ['June', 'Plan'] });
  });

  it('refuses one that unpacks to too much, whatever it claims, or has a cell far out', async () => {
    const packed = deflateRawSync(Buffer.alloc(21 * 2 ** 20));
    const bomb = zip(new Map([['xl/workbook.xml', 'x'.repeat(packed.length)]]));
    packed.copy(bomb, bomb.indexOf('xxx'));
    bomb.writeUInt16LE(8, bomb.lastIndexOf('PK\x01\x02') + 10);
    expect((await send(reader, bomb)).body.detail).toContain('larger than 20 MB');

    const files = workbookFiles([plan(ROW)]);
    const path = 'xl/worksheets/sheet0.xml';
    files.set(path, files.get(path).replace('"F2"', '"XFD1048576"'));
    expect((await send(reader, zip(files))).body.code).toBe('too_many_rows');
  });
});

it('offers a template that imports as it is', async () => {
  const { bytes } = await reader.get(`${IMPORT}/template`);
  expect(await preview(bytes)).toMatchObject({ errors: [], posts: [{ kind: 'link' }, { kind: 'text' }] });
});

it('imports the good rows, and hands back the rest to mend', async () => {
  const user = await signUp();
  const file = 'Title;Sub;Pitch;Date\nA;bread;One;2027-07-25 09:00\n=B;bread;"Two; more";soon';
  const query = 'columns=3:text';
  expect(await bodyOf(send(user, file, `${query}&skipInvalid=true`))).toMatchObject({
    imported: 1,
    errors: [{ row: 3 }],
  });
  const rest = await bodyOf(send(user, file, query, `${IMPORT}/invalidRows`));
  expect(rest).toMatch(
    /Problem,Title,Sub,text,Date\r\n"Row 3\. Date: Write.*",'=B,bread,"Two; more",soon\r\n$/,
  );
  await bodyOf(send(user, rest.replace('soon', '2027-07-26 09:00')));
  expect(await postsOf(user)).toMatchObject([{ text: 'One' }, { title: '=B', text: 'Two; more' }]);
});

it('undoes an import that came in parts, but not what has gone out or was there before', async () => {
  const user = await signUp();
  const undo = (who, importId) => who.post(`${IMPORT}/undo`, { importId });
  const recent = () => bodyOf(user.get(`${IMPORT}/recent`));
  const earlier = 'title,subreddit,date\nBefore,bread,2027-07-25 09:00';
  const old = await bodyOf(send(user, earlier));
  const file = `${earlier}\nSoon,bread,2027-01-12 09:00\nLater,bread,2027-07-26 09:00\nLast,bread,2027-07-27 09:00`;
  await reprise.advance(1000);
  await send(user, file, 'limit=2');
  const { importId } = await bodyOf(send(user, file, 'name=plan.csv'));
  expect(await recent()).toMatchObject([{ importId, name: 'plan.csv', posts: 3 }, { posts: 1 }]);

  await reprise.advance(DAY);
  expect((await undo(reader, importId)).status).toBe(403);
  expect((await undo(user, importId)).body).toMatchObject({
    deleted: 2,
    kept: [{ title: 'Soon' }],
    remaining: 0,
  });
  expect((await postsOf(user)).map(({ title }) => title)).toEqual(['Soon', 'Before']);

  await reprise.advance(7 * DAY);
  expect([await recent(), (await undo(user, old.importId)).status]).toEqual([[], 404]);
});
