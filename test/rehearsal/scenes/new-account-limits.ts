import assert from 'node:assert/strict';
import { DAY, HOUR } from '../../../functions/platform/clock.ts';
import { launchChromium } from '../../browser/support/chromium.ts';
import { png } from '../../images/samples.ts';
import { watchAlarms } from '../cloud/alarms.ts';
import { startHttp2Edge } from '../cloud/http2-edge.ts';
import { bodyOf, inMinutes, scheduleMany, signUp, uploadImage } from '../people.ts';

const IMAGES = 20;

async function withBrowser(cloud, user, act) {
  const [edge, browser] = await Promise.all([startHttp2Edge(cloud), launchChromium()]);
  try {
    // Tall enough for no image to wait until it is scrolled to.
    const viewport = { width: 1280, height: 4000 };
    const context = await browser.newContext({ baseURL: edge.url, ignoreHTTPSErrors: true, viewport });
    await context.addCookies([...user.cookies].map(([name, value]) => ({ name, value, url: edge.url })));
    await act(await context.newPage());
  } finally {
    await browser.close();
    edge.close();
  }
}

const allImagesShow = (page) =>
  page.waitForFunction((count) => {
    const images = [...document.querySelectorAll('main img')];
    return images.length >= count && images.every(({ naturalWidth }) => naturalWidth > 0);
  }, IMAGES);

export const newAccountLimits = {
  async 'A browser over HTTP/2 shows 20 images without a call each, and outlasts throttling'({
    cloud,
    writer,
  }) {
    const images = [];
    for (let index = 0; index < IMAGES; index++) images.push(await uploadImage(writer, png()));
    const fields = { url: undefined, images, delivery: 'reminder' };
    const post = await writer.schedule('A gallery', inMinutes(cloud, 2), fields);
    await cloud.passUntil(inMinutes(cloud, 4));
    const [reminder] = /\/r\/v1~[\w~-]+/.exec((await writer.mails()).at(-1).body.text);
    const { invocations, account } = cloud.lambda;

    await withBrowser(cloud, writer, async (page) => {
      const alarms = watchAlarms(cloud);
      const postPage = post.replace('/api/scheduledPosts', '/posts');
      for (const path of [postPage, reminder]) {
        const before = invocations.length;
        await page.goto(path);
        await allImagesShow(page);
        const imageCalls = invocations
          .slice(before)
          .filter(({ event }) => event.rawPath?.includes('/images'));
        assert.ok(imageCalls.length <= 2, `${path} made ${imageCalls.length} calls for its images.`);
      }
      assert.equal(
        await page.evaluate('performance.getEntriesByType("navigation")[0].nextHopProtocol'),
        'h2',
      );
      assert.deepEqual(alarms(), []);

      account.concurrency = 0;
      const turnedAway = page.waitForResponse((response) => response.status() === 503);
      await page.goto(postPage);
      await turnedAway;
      account.concurrency = 10;
      await allImagesShow(page);
      assert.deepEqual(alarms(), ['throttles']);
    });
    await bodyOf(writer.delete(post));
  },

  async 'An import ends well on a partition that throttles it'({ cloud, admin }) {
    const importer = await signUp(cloud, admin, 'importer');
    const { limits, counts } = cloud.dynamodb;
    // A tenth of the real limit and of the largest import, so that a slow machine passes it too.
    limits.writeUnitsPerSecond = 100;
    const before = counts.throttled;
    const times = Array.from({ length: 100 }, (_, index) => inMinutes(cloud, 0) + 300 * DAY + index * HOUR);
    await scheduleMany(cloud, importer, 'Imported', times);
    limits.writeUnitsPerSecond = 1000;
    assert.ok(counts.throttled > before);
    assert.equal((await importer.get('/api/scheduledPosts')).headers.get('x-total-count'), '100');
  },
};
