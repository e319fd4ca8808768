import { createECDH, randomBytes } from 'node:crypto';
import { DAY } from '../../functions/platform/clock.ts';
import { startSite } from '../feeds/web-site.ts';
import { png } from '../images/samples.ts';
import { succeeded } from '../support/client.ts';

const created = async (request) => (await succeeded(request)).body;

export async function startFeedSite() {
  const site = await startSite();
  const item = `<item><title>Chapter</title><link>${site.url('/chapter')}</link></item>`;
  site.serve('/feed', `<rss version="2.0"><channel><title>Sample</title>${item}</channel></rss>`);
  return site;
}

export const addFeed = (user, site) =>
  created(user.post('/api/myFeeds', { name: 'Sample', url: site.url('/feed') }));

export async function addImage(user) {
  const bytes = png();
  const { id, uploadUrl } = await created(
    user.post('/api/images', { name: 'cover.png', size: bytes.length }),
  );
  await succeeded(user.put(uploadUrl, bytes));
  return created(user.post(`/api/images/${id}/complete`));
}

export function addRepeat(reprise, user) {
  const date = new Date(reprise.clock.now() + 3 * DAY).toISOString().slice(0, 16).replace('T', ' ');
  const repeat = {
    title: 'Weekly thread {date}',
    subreddit: 'test',
    text: 'Sample.',
    date,
    frequency: 'weekly',
  };
  return created(user.post('/api/repeats', repeat));
}

export function addDevice(user, site) {
  const keys = {
    p256dh: createECDH('prime256v1').generateKeys('base64url'),
    auth: randomBytes(16).toString('base64url'),
  };
  return created(user.post('/api/notifications/devices', { endpoint: site.url('/push'), keys }));
}

export const addWebhook = (user, site) =>
  created(user.post('/api/notifications/channels', { kind: 'webhook', url: site.url('/hook') }));
