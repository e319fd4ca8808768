import { seal } from '../../functions/notifications/sealing.ts';
import { changeSettings } from '../../functions/notifications/settings.ts';
import { FetchFailure } from '../../functions/platform/fetcher/fetch-failure.ts';
import { USER_ID } from './stage.ts';

const NTFY = { server: 'https://ntfy.test', topic: 'phone', answerTopic: 'answers' };
const WEBHOOK = { url: 'https://hook.test/', secret: 'whsec_c2FtcGxl' };

/** An ntfy topic that always works, beside a webhook that is often or always down. */
export function createChannelModel(kernel) {
  const { random } = kernel;
  const webhookFails = random.pick([0, 0.5, 1]);
  const rung = [];
  // Only a step that dies or stands still between sending and noting that may send again. After an undo, a question is new.
  const wasInterrupted = () =>
    ['crash faults', 'stall faults', 'table faults', 'sleeps', 'undos'].some((name) => kernel.tally[name]);

  function ring(message) {
    const isRepeated = rung.some(({ sequence_id }) => sequence_id === message.sequence_id);
    kernel.expect(!isRepeated || wasInterrupted(), 'a channel got a message twice');
    kernel.count('messages to a phone');
    rung.push(message);
    return { status: 200, headers: {}, body: Buffer.from(JSON.stringify({ ...message, time: 0 })) };
  }

  return {
    rung,
    add({ table, keys }) {
      const channel = (kind, digit, secrets) => {
        const id = `${USER_ID}-${digit.repeat(16)}`;
        return { id, kind, name: kind, addedAt: 0, switches: {}, sealed: seal(keys, id, secrets) };
      };
      return changeSettings(table, USER_ID, () => ({
        channels: [channel('ntfy', 'a', NTFY), channel('webhook', 'b', WEBHOOK)],
      }));
    },
    /** Other addresses go on to `fetcher`. */
    fetcherFor: (process, fetcher = undefined) => ({
      async fetch(url, request) {
        if (!url.startsWith(NTFY.server) && url !== WEBHOOK.url) {
          if (fetcher) return fetcher.fetch(url, request);
          throw new FetchFailure('unreachable', 'The site could not be reached.');
        }
        await process.pause();
        const answer =
          url === WEBHOOK.url
            ? { status: random.chance(webhookFails) ? 503 : 200, headers: {} }
            : ring(JSON.parse(request.body));
        await process.pause();
        return answer;
      },
    }),
  };
}
