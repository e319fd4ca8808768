import { once } from 'node:events';
import { mkdtemp, readdir, readFile, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ses from 'aws-ses-v2-local';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { composeMail } from '../../functions/notifications/mail-layout.ts';
import { createLog } from '../../functions/platform/log.ts';
import { MailInDoubt, MailQuotaSpent } from '../../functions/platform/mailer.ts';
import { createSesMailer } from '../../functions/platform/ses-mailer.ts';
import { createFileMailer, createSmtpMailer } from '../../infra/local/mailers.ts';
import { manualClock } from '../support/clock.ts';

const clock = manualClock();
const from = 'Reprise <reprise@example.com>';
const unsubscribeUrl = `http://localhost:3000/api/unsubscribe/${'v1~token'.repeat(12)}`;
const headers = {
  'List-Unsubscribe': `<${unsubscribeUrl}>`,
  'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
};
const mailAbout = (title, to = 'reader@example.com') => ({
  ...composeMail({
    to,
    subject: title,
    blocks: [title, { button: 'Open', url: 'https://example.com/?a=1&b=2' }],
  }),
  headers,
});

const urlOf = (server) => `127.0.0.1:${server.address().port}`;
const sesMailerAt = (server) =>
  createSesMailer({
    from,
    clock,
    client: {
      endpoint: `http://${urlOf(server)}`,
      region: 'us-east-1',
      credentials: { accessKeyId: 'sample', secretAccessKey: 'sample' },
    },
  });

let sesServer, smtpServer, folder;
const smtpInbox = [];
const logs = [];

beforeAll(async () => {
  sesServer = await (ses.default ?? ses)({ host: '127.0.0.1', port: 0 });
  folder = await mkdtemp(join(tmpdir(), 'reprise-mail-'));
  smtpServer = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    onAuth: ({ password }, _, done) =>
      done(password === 'p@ss word' ? null : new Error('Wrong'), { user: 'me' }),
    onData: async (stream, { envelope }, done) => {
      smtpInbox.push({ ...(await simpleParser(stream)), envelope: structuredClone(envelope) });
      done();
    },
  });
  await once(smtpServer.listen(0, '127.0.0.1'), 'listening');
});

afterAll(async () => {
  sesServer.close();
  smtpServer.close();
  await rm(folder, { recursive: true });
});

const smtpMailer = (password) =>
  createSmtpMailer({
    url: `smtp://me:${encodeURIComponent(password)}@${urlOf(smtpServer.server)}`,
    from,
    clock,
  });

async function throughSes(mail) {
  await sesMailerAt(sesServer).send(mail);
  const { emails } = await (await fetch(`http://${urlOf(sesServer)}/store`)).json();
  const { subject, body, headers, destination } = emails.at(-1);
  // SES copies these into the message as they are.
  const lines = [
    `Subject: ${subject}`,
    `To: ${destination.to}`,
    ...headers.map((h) => `${h.name}: ${h.value}`),
  ];
  expect(lines.join('')).toMatch(/^[ -~]+$/);
  return { ...(await simpleParser(`${lines.join('\r\n')}\r\n\r\n`)), ...body };
}

async function throughSmtp(mail) {
  await smtpMailer('p@ss word').send(mail);
  expect(smtpInbox.at(-1).envelope.rcptTo).toHaveLength(1);
  return smtpInbox.at(-1);
}

async function throughFile(mail) {
  const log = createLog(clock, (line) => logs.push(JSON.parse(line)));
  await createFileMailer({ directory: join(folder, 'mail'), clock, log }).send(mail);
  expect((await readdir(join(folder, 'mail'))).every((name) => name.endsWith('.eml'))).toBe(true);
  const file = await readFile(logs.at(-1).file, 'utf8');
  expect(file, 'as an editor shows it').toContain(mail.text.replaceAll('\n', '\r\n'));
  return simpleParser(file);
}

describe.each([
  ['SES', throughSes],
  ['SMTP', throughSmtp],
  ['a file', throughFile],
])('a mail sent through %s', (_, deliver) => {
  test('has both parts and the one-click headers, unfolded', async () => {
    const received = await deliver(mailAbout('A plain title'));
    expect(received.to.text).toBe('reader@example.com');
    expect(received.text).toContain('Open:\nhttps://example.com/?a=1&b=2');
    expect(received.html).toContain('href="https://example.com/?a=1&amp;b=2"');
    expect(received.headerLines.map(({ line }) => line)).toEqual(
      expect.arrayContaining(Object.entries(headers).map(([name, value]) => `${name}: ${value}`)),
    );
  });

  test.each([
    ['Größe 日本語 🎉'.repeat(8), 'Größe 日本語 🎉'.repeat(8)],
    ['One\r\nBcc: other@example.com', 'One Bcc: other@example.com'],
    ['=?UTF-8?B?SGk=?= looks encoded', '=?UTF-8?B?SGk=?= looks encoded'],
    ['<b>Bold</b> & "quoted"', '<b>Bold</b> & "quoted"'],
  ])('keeps %j as text', async (title, shown) => {
    const received = await deliver(mailAbout(title));
    expect(received.subject).toBe(shown);
    expect(received.text).toContain(shown);
    expect(received.html).not.toContain('<b>');
    expect(received.bcc).toBeUndefined();
  });

  test('reaches an international domain', async () => {
    const received = await deliver(mailAbout('Hello', 'reader@bücher.example'));
    expect(received.headerLines).toContainEqual({ key: 'to', line: 'To: reader@xn--bcher-kva.example' });
  });
});

test('a refusal by the SMTP server is a failure that does not show the password', async () => {
  const error = await smtpMailer('not this one')
    .send(mailAbout('Hello'))
    .catch((error) => error);
  expect(error.message).toContain('Wrong');
  expect(error.stack).not.toMatch(/not( |%20)this/);
});

const outcomeWith = (mailer) =>
  mailer.send(mailAbout('Hello')).then(
    () => 'sent',
    (error) => {
      if (error instanceof MailInDoubt) return 'in doubt';
      return error instanceof MailQuotaSpent ? 'quota' : 'failed';
    },
  );

test('a mail is in doubt only if a server got it and gave no answer', async () => {
  let answer = (done) => done(new Error('Refused'));
  const smtp = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 1,
    onData: (stream, _, done) => stream.resume().on('end', () => answer(done)),
  });
  const sockets = [];
  smtp.server.on('connection', (socket) => sockets.push(socket));
  await once(smtp.listen(0, '127.0.0.1'), 'listening');
  const mailer = createSmtpMailer({ url: `smtp://${urlOf(smtp.server)}`, from, clock });
  const sesMailer = sesMailerAt(smtp.server);
  expect(await outcomeWith(mailer)).toBe('failed');
  answer = () => sockets.at(-1).destroy();
  expect(await outcomeWith(mailer)).toBe('in doubt');
  await new Promise((resolve) => smtp.close(resolve));
  expect([await outcomeWith(mailer), await outcomeWith(sesMailer)]).toEqual(['failed', 'failed']);
});

test.each([
  { answers: ['TooManyRequestsException', 'sent'], outcome: 'sent' },
  { answers: Array(3).fill('TooManyRequestsException'), outcome: 'quota' },
  { answers: ['LimitExceededException'], outcome: 'quota' },
  { answers: ['MessageRejected'], outcome: 'failed' },
  { answers: ['InternalFailure'], outcome: 'in doubt' },
  { answers: ['nothing'], outcome: 'in doubt' },
])('SES answering $answers ends as $outcome, with no further call', async ({ answers, outcome }) => {
  let calls = 0;
  const server = createServer((_, response) => {
    const answer = answers[calls++] ?? 'sent';
    if (answer === 'nothing') return response.destroy();
    const status = { sent: 200, TooManyRequestsException: 429, InternalFailure: 500 }[answer] ?? 400;
    response.writeHead(status, { 'x-amzn-errortype': answer, connection: 'close' }).end('{}');
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const result = await outcomeWith(sesMailerAt(server));
  server.close();
  expect([result, calls]).toEqual([outcome, answers.length]);
});
