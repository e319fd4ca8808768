import { seal } from '../../functions/notifications/sealing.ts';
import { changeSettings } from '../../functions/notifications/settings.ts';
import { FetchFailure } from '../../functions/platform/fetcher/fetch-failure.ts';
import { HttpFailure } from '../../functions/platform/http.ts';
import { USER_ID } from './stage.ts';

const SECOND = 1000;
const HOUR = 3600 * SECOND;
const NTFY = { server: 'https://ntfy.test', topic: 'phone', answerTopic: 'answers', canHold: true };
const TELEGRAM = { botToken: '1:sample', botName: 'sample_bot', pairCode: '', chatId: 7 };

/** A phone with ntfy, whose server holds messages, and with Telegram. `onRing` gets each message that has buttons. */
export function createPhoneModel(kernel, onRing) {
  const { random } = kernel;
  let cache = [];
  let updates = [];
  let updateCount = 0;

  const takeBack = (id) => {
    cache = cache.filter((message) => message.sequence_id !== id || message.hasRung);
  };

  function ring(message) {
    if (!cache.includes(message)) return;
    message.hasRung = true;
    const button = message.actions.find(({ label }) => label === 'I posted it');
    const tap = () => {
      const time = Math.floor((kernel.now + 71 * HOUR) / SECOND);
      cache.push({ topic: NTFY.answerTopic, message: button.body, time, hasRung: true });
    };
    const { sequence_id: id, title: headline, delay, time } = message;
    const title = message.message.split('\n')[0];
    if (button) onRing({ via: 'ntfy', id, headline, title, at: time * SECOND, wasHeld: Boolean(delay), tap });
  }

  function ntfyAnswer({ pathname, searchParams }, { method, body }) {
    const [, topic, id] = pathname.split('/');
    if (method === 'DELETE') return takeBack(id) ?? [];
    if (method !== 'POST') {
      const since = Math.max(Number(searchParams.get('since')) || 0, (kernel.now - 12 * HOUR) / SECOND);
      return cache.filter((message) => message.topic === topic && message.time >= since);
    }
    const sent = JSON.parse(body);
    const at = sent.delay ? sent.delay * SECOND : kernel.now;
    if (sent.delay && (at < kernel.now + 10 * SECOND || at > kernel.now + 72 * HOUR)) return undefined;
    takeBack(sent.sequence_id);
    const message = { ...sent, time: Math.floor(at / SECOND) };
    cache.push(message);
    // Held messages go out on a cycle of ten seconds.
    if (sent.delay) kernel.at(at + random.between(0, 10 * SECOND), () => ring(message));
    else ring(message);
    return [message];
  }

  function telegramAnswer(method, { offset = 0, text, reply_markup }) {
    if (method === 'getUpdates') {
      updates = updates.filter(({ update_id }) => update_id >= offset);
      return updates;
    }
    const button = reply_markup?.inline_keyboard.flat().find((one) => one.text === 'I posted it');
    const message = { date: Math.floor(kernel.now / SECOND), chat: { id: TELEGRAM.chatId } };
    const tap = () =>
      updates.push({
        update_id: ++updateCount,
        callback_query: { id: '1', data: button.callback_data, message },
      });
    const [headline, title] = text.split('\n');
    if (button) onRing({ via: 'Telegram', headline, title, at: kernel.now, tap });
    return true;
  }

  /** A request may be lost on its way there, and its answer on the way back. */
  async function travel(process, failure, answer) {
    await process.pause();
    const lost = kernel.strikes('site') && random.pick(['request', 'answer']);
    const result = lost === 'request' ? undefined : answer();
    await process.pause();
    if (lost) throw failure();
    return result;
  }

  return {
    add({ table, keys }) {
      const channel = (kind, digit, secrets) => {
        const id = `${USER_ID}-${digit.repeat(16)}`;
        return { id, kind, name: kind, addedAt: 0, switches: {}, sealed: seal(keys, id, secrets) };
      };
      return changeSettings(table, USER_ID, () => ({
        channels: [channel('ntfy', 'a', NTFY), channel('telegram', 'c', TELEGRAM)],
      }));
    },
    servicesFor: (process) => ({
      fetcher: {
        fetch: (url, request) =>
          travel(
            process,
            () => new FetchFailure('timeout', 'It took too long.'),
            () => {
              const events = ntfyAnswer(new URL(url), request);
              const body = Buffer.from((events ?? []).map((event) => JSON.stringify(event)).join('\n'));
              return { status: events ? 200 : 400, headers: {}, body };
            },
          ),
      },
      sendHttp: ({ url, body }) =>
        travel(
          process,
          () => new HttpFailure(true, undefined),
          () => {
            const result = telegramAnswer(url.split('/').pop(), { text: '', ...JSON.parse(body) });
            return { status: 200, headers: {}, text: JSON.stringify({ ok: true, result }) };
          },
        ),
    }),
  };
}
