import assert from 'node:assert/strict';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { workbook } from '../../spreadsheets/workbooks.ts';
import { bodyOf, inMinutes } from '../people.ts';

/** These libraries are loaded on first use, so a mistake in bundling them shows nowhere else. */
export const lateLoads = {
  async 'A reminder is pushed to a browser'({ cloud, writer, pushService }) {
    const browser = pushService.newBrowser();
    const { id } = await bodyOf(writer.post('/api/notifications/devices', browser.subscription));
    await bodyOf(writer.post(`/api/notifications/devices/${id}/test`));
    const at = inMinutes(cloud, 3);
    const post = await writer.schedule('Pushed', at, { delivery: 'reminder' });
    await cloud.passUntil(at + MINUTE);
    assert.equal(browser.received.length, 2);
    assert.match(JSON.stringify(browser.received[1]), /Pushed/);
    await bodyOf(writer.delete(post));
  },

  async 'A UTF-16 spreadsheet is imported, and a large export comes back whole'({ writer }) {
    const text = 'Grüße aus Köln. '.repeat(2000).trim();
    const rows = Array.from(
      { length: 10 },
      (_, index) => `Grüße ${index},practice,2028-01-1${index} 09:00,${text}`,
    );
    const file = Buffer.from(['\ufefftitle,subreddit,date,text', ...rows].join('\r\n'), 'utf16le');
    await bodyOf(
      writer.post('/api/scheduledPosts/import', file, { 'content-type': 'application/octet-stream' }),
    );

    const { bytes, headers } = await writer.get('/api/scheduledPosts/export');
    assert.equal(headers.get('content-encoding'), 'gzip');
    assert.ok(bytes.toString().startsWith('\ufeff'));
    assert.equal(bytes.toString().split(text).length - 1, rows.length);
  },

  async 'A workbook is read'({ writer }) {
    const rows = [
      ['title', 'subreddit', 'draft'],
      ['From a workbook', 'practice', true],
    ];
    const { posts } = await bodyOf(
      writer.post('/api/scheduledPosts/import?dryRun=true', await workbook([{ name: 'Posts', rows }]), {
        'content-type': 'application/octet-stream',
      }),
    );
    assert.deepEqual(
      posts.map(({ title }) => title),
      ['From a workbook'],
    );
  },

  async 'The calendar, OPML and the checks of a post answer'({ writer, site }) {
    const { url } = await bodyOf(writer.post('/api/notifications/calendar'));
    assert.match(await bodyOf(writer.get(new URL(url).pathname)), /SUMMARY:.*Grüße/);
    const opml = await bodyOf(writer.get('/api/myFeeds/export'));
    assert.match(opml, /<opml/);
    const page = site.serve('/page', {
      headers: { 'content-type': 'text/html' },
      body: '<title>A page</title>',
    });
    assert.equal((await bodyOf(writer.get(`/api/url/preview?url=${page}`))).title, 'A page');
    const post = { title: 'Short', subreddit: 'practice_projects', url: 'https://example.com/' };
    assert.match(JSON.stringify(await bodyOf(writer.post('/api/scheduledPosts/check', post))), /flair/i);
  },
};
