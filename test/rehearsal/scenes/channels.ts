import assert from 'node:assert/strict';
import { json } from 'node:stream/consumers';
import { MINUTE } from '../../../functions/platform/clock.ts';
import { bodyOf, inMinutes, visitor } from '../people.ts';

const CHANNELS = '/api/notifications/channels';
const BOT = '1:sample-token';

/** Serves a path, and keeps the JSON that is sent to it. */
function collect(site, path, answer) {
  const bodies = [];
  site.serve(path, async (request, response) => {
    bodies.push(await json(request));
    response.end(JSON.stringify(answer(bodies.at(-1))));
  });
  return bodies;
}

export const channels = {
  async 'A reminder reaches ntfy, Telegram and a webhook, and both kinds of button call back'({
    cloud,
    writer,
    site,
  }) {
    const [published, hooked] = [
      collect(site, '/', (message) => ({ ...message, time: 0 })),
      collect(site, '/hook', () => ({})),
    ];
    const [webhooks, sent] = ['setWebhook', 'sendMessage'].map((method) =>
      collect(site, `/bot${BOT}/${method}`, () => ({ ok: true })),
    );
    collect(site, `/bot${BOT}/getMe`, () => ({ ok: true, result: { username: 'sample_bot' } }));
    collect(site, `/bot${BOT}/answerCallbackQuery`, () => ({ ok: true }));
    const added = [];
    for (const channel of [
      { kind: 'ntfy', server: site.url('') },
      { kind: 'webhook', url: site.url('/hook') },
      { kind: 'telegram', botToken: BOT },
    ])
      added.push(await bodyOf(writer.post(CHANNELS, channel)));

    const chat = { id: 7, type: 'private' };
    const [{ url, secret_token }] = webhooks;
    const bring = (update) =>
      bodyOf(
        visitor(cloud).post(new URL(url).pathname, update, {
          'X-Telegram-Bot-Api-Secret-Token': secret_token,
        }),
      );
    await bring({
      update_id: 1,
      message: { chat, text: `/start ${new URL(added[2].pairUrl).searchParams.get('start')}` },
    });

    const at = inMinutes(cloud, 4);
    const path = await writer.schedule('By phone', at, { delivery: 'reminder' });
    await cloud.passUntil(at + 2 * MINUTE);
    const reminders = published.filter(({ title }) => title?.startsWith('Time to post'));
    assert.deepEqual(
      reminders.map(({ delay }) => delay),
      [undefined],
    );
    assert.deepEqual(
      hooked.map(({ type }) => type),
      ['post.reminder'],
    );

    const snooze = sent
      .at(-1)
      .reply_markup.inline_keyboard.flat()
      .find(({ text }) => text.startsWith('Snooze'));
    await bring({ update_id: 2, callback_query: { id: '1', data: snooze.callback_data, message: { chat } } });
    assert.ok((await bodyOf(writer.get(path))).snoozedUntil);
    const button = reminders[0].actions.find(({ label }) => label === 'I posted it');
    await bodyOf(visitor(cloud).post(new URL(button.url).pathname));
    assert.equal(await writer.stateOf(path), 'posted');

    await bodyOf(writer.delete(path));
    for (const { id } of added) await bodyOf(writer.delete(`${CHANNELS}/${id}`));
  },
};
