import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';

const refusal = (code, description, parameters = undefined) => ({
  ok: false,
  error_code: code,
  description,
  parameters,
});

/** The part of the Bot API that Reprise uses, with the limits that its documentation states. Any token but `0:…` is a bot. */
export async function startTelegram(clock) {
  const bots = new Map();
  let serial = 0;
  const now = () => Math.floor(clock.now() / 1000);

  function botOf(token) {
    if (!bots.has(token))
      bots.set(token, {
        token,
        sent: [],
        acknowledged: [],
        updates: [],
        webhook: undefined,
        fault: undefined,
      });
    return bots.get(token);
  }

  function send(bot, message) {
    const buttons = message.reply_markup?.inline_keyboard.flat() ?? [];
    if (!message.text || message.text.length > 4096) return refusal(400, 'Bad Request: message is too long');
    if (buttons.some(({ callback_data = '' }) => Buffer.byteLength(callback_data) > 64))
      return refusal(400, 'Bad Request: BUTTON_DATA_INVALID');
    if (buttons.some(({ url = '' }) => url.includes('//localhost')))
      return refusal(400, 'Bad Request: wrong HTTP URL');
    bot.sent.push({
      ...message,
      message_id: ++serial,
      date: now(),
      chat: { id: message.chat_id, type: 'private' },
      buttons,
    });
    return { ok: true, result: {} };
  }

  function answer(bot, method, parameters) {
    if (bot.token.startsWith('0:')) return refusal(401, 'Unauthorized');
    if (method === 'sendMessage') return bot.fault ?? send(bot, parameters);
    if (method === 'getMe') return { ok: true, result: { id: 1, is_bot: true, username: 'sample_bot' } };
    if (method === 'answerCallbackQuery') bot.acknowledged.push(parameters.text);
    if (method === 'setWebhook') bot.webhook = parameters;
    if (method === 'deleteWebhook') bot.webhook = undefined;
    if (method !== 'getUpdates') return { ok: true, result: true };
    if (bot.webhook) return refusal(409, 'Conflict: can’t use getUpdates method while webhook is active');
    bot.updates = bot.updates.filter(({ update_id }) => update_id >= (parameters.offset ?? 0));
    return { ok: true, result: bot.updates };
  }

  const server = createServer(async (request, response) => {
    const [, token, method] = /^\/bot(.+)\/(\w+)$/.exec(request.url);
    const reply = answer(botOf(token), method, await json(request));
    response
      .writeHead(reply.error_code ?? 200, { 'content-type': 'application/json' })
      .end(JSON.stringify(reply));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  /** Someone's chat with a bot. Each deed is kept as an update, which is also answered. */
  function chatWith(bot, id, type = 'private') {
    const queue = (update) => bot.updates[bot.updates.push({ update_id: ++serial, ...update }) - 1];
    return {
      write: (text, repliedTo = undefined) =>
        queue({
          message: {
            message_id: ++serial,
            date: now(),
            chat: { id, type },
            text,
            reply_to_message: repliedTo,
          },
        }),
      press: (message, label) =>
        queue({
          callback_query: {
            id: `${++serial}`,
            message: { ...message, chat: { id, type } },
            data: message.buttons.find(({ text }) => text === label).callback_data,
          },
        }),
    };
  }

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    newBot: () => botOf(`${100 + ++serial}:SAMPLE-bot_token${serial}`),
    chatWith,
    refusal,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}
