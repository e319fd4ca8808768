// Uses this release for a while, and keeps what it stored for later releases to open.
// Usage: npm run record-sample -- NAME
import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { DAY, HOUR, MINUTE, toIso } from '../../functions/platform/clock.ts';
import { startPracticeLemmy } from '../../infra/practice-lemmy/server.ts';
import { addImage, addRepeat, addWebhook, startFeedSite } from '../app/belongings.ts';
import { connectLemmy } from '../lemmy/connect.ts';
import { reminderApiIn } from '../notifications/support.ts';
import { succeeded } from '../support/client.ts';
import { startReprise } from '../support/reprise.ts';
import { newFolder, operationsOf, writeSample } from './sample.ts';

const [name] = process.argv.slice(2);
assert.ok(name, 'Name the sample: npm run record-sample -- format-3');

const folder = newFolder();
const site = await startFeedSite();
const lemmy = await startPracticeLemmy({ software: 'piefed', clock: { now: () => reprise.clock.now() } });
const reprise = await startReprise({ folder, allowHosts: [site.host, lemmy.host] });
const user = await reprise.signUp({ username: 'writer', confirm: true, connect: true });
const bodyOf = async (request) => (await succeeded(request)).body;

async function schedule(title, after, fields = {}) {
  const date = toIso(reprise.clock.now() + after);
  const post = { title, subreddit: 'practice', text: 'Grüße & 🎉', date, ...fields };
  return `/api/scheduledPosts/${(await bodyOf(user.post('/api/scheduledPosts', post))).id}`;
}
const goal = (checkAfterInterval) => ({
  resubmitOptionsActivated: true,
  noOfAttempts: 2,
  checkAfterInterval,
  submitAfterInterval: 60,
  minScoreRequired: 5,
});

await bodyOf(user.put('/api/user/preference', { timezone: 'America/New_York', subreddit: 'practice' }));
await bodyOf(user.put('/api/queue', { slots: [{ weekday: 'monday', time: '18:00' }] }));
const autoPost = { mode: 'draft', subreddit: 'practice' };
await bodyOf(user.post('/api/myFeeds', { name: 'Blog', url: site.url('/feed'), autoPost }));
await addRepeat(reprise, user);
const image = await addImage(user);
const { token: apiToken } = await bodyOf(user.post('/api/user/tokens', { name: 'script' }));
const calendar = new URL((await bodyOf(user.post('/api/notifications/calendar'))).url).pathname;
await bodyOf(user.post('/api/user/tokens', { name: 'reader', scope: 'read' }));
await bodyOf(
  reprise.newClient().post('/api/session', { username: 'writer', password: user.password, keepOthers: true }),
);
await bodyOf(
  user.put('/api/subreddits/writing/notes', { notes: 'Fridays only.', flairs: ['Story'], minDaysBetween: 7 }),
);
await bodyOf(
  user.put('/api/subredditSets/Fiction', { targets: [{ subreddit: 'writing' }, { subreddit: 'books' }] }),
);
await bodyOf(
  user.post(
    '/api/scheduledPosts/import',
    'title,subreddit,text,date\nImported,books,Words,2030-01-01 09:00',
    { 'content-type': 'text/csv' },
  ),
);
site.serve('/hook', 'Taken');
await addWebhook(user, site);

await schedule('Draft', 0, { draft: true, date: undefined });
const { id: connectionId } = await connectLemmy(user, lemmy, 'writer');
await schedule('For a community', 0, { draft: true, date: undefined, connectionId });
await schedule('Posted', MINUTE, { firstComment: 'Sources follow.' });
await schedule('Missed twice', MINUTE, goal(30));
await schedule('Refused', MINUTE, { subreddit: 'practice_projects' });
await schedule('Reminded', MINUTE, { delivery: 'reminder' });
const answered = await schedule('By hand', MINUTE, {
  delivery: 'reminder',
  subreddit: 'writing',
  url: site.url('/story'),
});
const watching = await schedule('Still watched', MINUTE, goal(600));
const scheduled = await schedule('With an image', DAY, { images: [{ id: image.id, caption: 'Cover' }] });
await reprise.advance(3 * HOUR);
await bodyOf(user.post(`${answered}/posted`, {}));
await bodyOf(user.post(`${answered}/score`, { score: 12 }));

const reminder = reminderApiIn(reprise.mails.find(({ subject }) => subject.includes('Reminded')).text);
const reads = [
  ...['title', 'submissionDate', 'state', 'attemptsLeft'].map(
    (sort) => `/api/scheduledPosts?sort=${sort}&size=20`,
  ),
  ...['/api/session', '/api/user/preference', '/api/user/tokens', '/api/reddit/connection'],
  ...['/api/queue', '/api/repeats', '/api/myFeeds', '/api/images', '/api/notifications', reminder],
  ...['/api/user/sessions', '/api/notifications/channels', '/api/subredditNotes', '/api/subredditSets'],
  ...['/api/scheduledPosts/import/recent', '/api/connections'],
];
const answers = [];
for (const path of reads) answers.push([path, await bodyOf(user.get(path))]);
const facts = {
  url: reprise.url,
  now: reprise.clock.now(),
  cookies: [...user.cookies],
  operations: await operationsOf(user),
  paths: { watching, scheduled, calendar, image: `/api/images/${image.id}/content` },
  apiToken,
  answers,
};

await Promise.all([reprise.close(), site.close(), lemmy.close()]);
writeSample(name, folder, facts);
rmSync(folder, { recursive: true });
