import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { DAY, HOUR, SECOND } from '../../functions/platform/clock.ts';

/** ntfy on the test's clock. `npm run test:ntfy` holds Reprise against the real one. */
export async function startNtfy(clock) {
  const ntfy = { messages: [], requests: [], isOld: false, token: undefined, fault: undefined };

  function publish({ delay, ...message }) {
    const now = clock.now();
    const at =
      delay === undefined ? now : /h$/.test(delay) ? now + Number.parseInt(delay, 10) * HOUR : delay * SECOND;
    if (delay !== undefined && (at < now + 10 * SECOND || at > now + 3 * DAY)) return [400, { code: 40005 }];
    if (ntfy.isOld) message.sequence_id = undefined;
    cancel(message.topic, message.sequence_id);
    const stored = { ...message, event: 'message', time: Math.floor(at / SECOND) };
    if (message.cache !== 'no') ntfy.messages.push(stored);
    return [200, stored];
  }

  function cancel(topic, id) {
    const isHeld = (message) =>
      message.topic === topic && id && message.sequence_id === id && message.time * SECOND > clock.now();
    ntfy.messages = ntfy.messages.filter((message) => !isHeld(message));
    return [200, { event: 'message_delete', time: 0 }];
  }

  function answer({ method, headers }, { pathname, searchParams }, body) {
    const [, topic, rest] = pathname.split('/');
    if (ntfy.token && headers.authorization !== `Bearer ${ntfy.token}`) return [403, { code: 40301 }];
    if (method === 'DELETE') return cancel(topic, rest);
    if (method === 'POST' && Buffer.byteLength(body) > 8192) return [413, {}];
    if (method === 'POST')
      return publish(
        topic ? { topic, message: body, delay: searchParams.get('delay') ?? undefined } : JSON.parse(body),
      );
    const isKept = ({ time }) =>
      time >= (Number(searchParams.get('since')) || 0) && time * SECOND + 12 * HOUR > clock.now();
    return [200, ...ntfy.messages.filter((message) => message.topic === topic && isKept(message))];
  }

  const server = createServer(async (request, response) => {
    const body = await text(request);
    ntfy.requests.push(`${request.method} ${request.url}`);
    const fault = ntfy.fault?.(request, body);
    const [status, ...lines] =
      typeof fault === 'number' ? [fault, {}] : answer(request, new URL(request.url, 'http://ntfy'), body);
    if (fault === 'loseAnswer') return response.destroy();
    response.writeHead(status).end(lines.map((line) => `${JSON.stringify(line)}\n`).join(''));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  ntfy.host = `127.0.0.1:${server.address().port}`;
  ntfy.url = `http://${ntfy.host}`;
  ntfy.close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());

  /** A phone that has subscribed to a topic. It leaves out the test message. */
  ntfy.phoneAt = (topicUrl) => {
    const all = () =>
      ntfy.messages.filter(({ topic }) => topicUrl.endsWith(`/${topic}`)).sort((a, b) => a.time - b.time);
    const isTest = ({ title }) => title === 'A test from Reprise';
    return {
      tests: () => all().filter(isTest),
      rung: () => all().filter((message) => !isTest(message) && message.time * SECOND <= clock.now()),
      held: () => all().filter(({ time }) => time * SECOND > clock.now()),
    };
  };
  return ntfy;
}

/** Presses a notification's button, as the app does. */
export function tap({ actions }, label, rewrite = (url) => url) {
  const { url, method, headers, body } = actions.find((action) => action.label === label);
  return fetch(rewrite(url), { method, headers, body });
}

export const firstLine = ({ message }) => message.split('\n')[0];

/** The bytes that ntfy's server hands to Firebase for iOS, and those that it cuts off the message for Android. */
export function throughFirebase({ topic, title, message, actions, click = '', sequence_id, priority = 0 }) {
  const asGo = (value) => JSON.stringify(value).replace(/[&<>]/g, '\\u0026');
  const bytesOf = (value) => Buffer.byteLength(asGo(value));
  const data = {
    ...{ id: 'a'.repeat(12), time: '1800000000', event: 'message', priority: `${priority}` },
    ...{ topic, sequence_id, click, title, message, tags: '', icon: '', content_type: '', encoding: '' },
    actions: asGo(actions.map((action) => ({ id: 'a'.repeat(10), clear: false, ...action }))),
  };
  const body = Buffer.from(message).subarray(0, 100).toString();
  const payload = { ...data, aps: { alert: { title, body }, 'mutable-content': 1 } };
  const whole = bytesOf({ topic, data, android: { priority: 'high' }, apns: { payload } });
  const excess = whole > 4000 ? whole - 3984 : 0;
  return { forApple: bytesOf(payload), cut: excess < Buffer.byteLength(message) ? excess : 0 };
}
