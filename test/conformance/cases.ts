// Gives Reprise a folder of awkward sheets, pages, feeds and settings, and compares each result with its cases.json.
// Usage: npx tsx test/conformance/cases.ts [FOLDER]
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readOpml } from '../../functions/feeds/reading/read-opml.ts';
import { readEnvironment } from '../../infra/local/environment.ts';
import { readConfiguration } from '../../infra/local/settings.ts';
import { html, redirect, startSite } from '../feeds/web-site.ts';
import { send } from '../images/samples.ts';
import { bodyOf, postsOf, signUpIn } from '../support/planner.ts';
import { startReprise } from '../support/reprise.ts';

const folder = process.argv[2] ?? '../shared/cases';
const read = (file) => readFileSync(join(folder, file));
const cases = JSON.parse(read('cases.json').toString());
const sites = new Map();
for (const one of cases) if (one.area === 'site') sites.set(one, await startSite());
const reprise = await startReprise({
  reddit: false,
  allowHosts: [...sites.values()].map(({ host }) => host),
});

const assertHas = (actual, wanted) =>
  assert.deepEqual(Object.fromEntries(Object.keys(wanted).map((key) => [key, actual?.[key]])), wanted);

/** Where a case would take a refusal as well as a reading, only the reading passes here. */
const CHECKS = {
  async sheet({ file, posts, defaultSubreddit, orRefusalMatching }, user) {
    if (defaultSubreddit) await bodyOf(user.put('/api/user/preference', { subreddit: defaultSubreddit }));
    const { status, body } = await user.post('/api/scheduledPosts/import', read(file));
    if (!posts) return assert.match(body.detail ?? '', new RegExp(orRefusalMatching));
    assert.equal(status, 200, body.detail);
    const stored = await postsOf(user);
    assert.equal(stored.length, posts.length);
    for (const [index, post] of posts.entries()) assertHas(stored[index], post);
  },

  async site(one, user) {
    const site = sites.get(one);
    const located = (text) => text.replaceAll('SITE', site.url(''));
    const serve = (pages) => {
      for (const [path, page] of Object.entries<string & { redirect?: string }>(pages)) {
        const text = page.redirect ? '' : located(read(page).toString());
        site.serve(
          path,
          page.redirect ? redirect(page.redirect) : page.endsWith('.html') ? html(text) : text,
        );
      }
    };
    serve(one.serve);
    const [url, want] = [site.url(one.path), JSON.parse(located(JSON.stringify(one.want)))];
    if (one.do === 'preview')
      return assertHas(await bodyOf(user.get(`/api/url/preview?${new URLSearchParams({ url })}`)), want);
    if (one.do === 'add') return assertHas(await bodyOf(user.post('/api/myFeeds', { url })), want);
    const { id } = await bodyOf(user.post('/api/myFeeds', { url, autoPost: { subreddit: 'test' } }));
    serve(one.then);
    await bodyOf(user.post(`/api/myFeeds/${id}/poll`));
    const made = await postsOf(user);
    assert.equal(made.length, 1);
    assertHas(made[0], want);
  },

  async settings({ file, folderUnderHome, folderHere, clientId }) {
    const here = await mkdtemp(join(tmpdir(), 'reprise-case-'));
    try {
      await writeFile(join(here, '.env'), read(file));
      const home = join(here, 'home');
      const settings = readConfiguration(
        await readEnvironment(join(here, '.env'), { HOME: home }, assert.fail),
      );
      if (folderUnderHome) assert.equal(settings.DATA_DIR, join(home, folderUnderHome));
      if (folderHere) assert.equal(settings.DATA_DIR, join(here, folderHere));
      if (clientId) assert.equal(settings.REDDIT_CLIENT_ID, clientId);
    } finally {
      await rm(here, { recursive: true });
    }
  },

  // The reader alone, since these feeds are on hosts that no check should touch.
  opml: ({ file, addedOrRefused }) => assert.equal(readOpml(read(file)).subscriptions.length, addedOrRefused),

  // What the form says is in test/browser/composing.test.ts. This is the API's half.
  async browser({ file }, user) {
    const { id } = await send(user, read(file), file);
    assert.match((await user.post(`/api/images/${id}/complete`)).body.detail, /HEIC/);
  },
};

let failed = 0;
for (const one of cases) {
  try {
    await CHECKS[one.area](one, await signUpIn(reprise, 'Europe/Berlin'));
  } catch (error) {
    failed += 1;
    console.log(`${one.area} ${one.id}: ${error.message}`);
  }
}
await Promise.all([reprise.close(), ...[...sites.values()].map((site) => site.close())]);
console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || cases.length === 0 ? 1 : 0;
