import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { expect, onTestFinished, test } from 'vitest';
import { createLog } from '../../functions/platform/log.ts';
import { checkSmtp } from '../../infra/local/check-smtp.ts';
import { createSmtpMailer } from '../../infra/local/mailers.ts';
import { readConfiguration } from '../../infra/local/settings.ts';
import { manualClock } from '../support/clock.ts';
import { startReprise } from '../support/reprise.ts';

const PASSWORD = 'hunter/2#x';

async function startMailServer({ offersTls = false } = {}) {
  const received = [];
  const server = new SMTPServer({
    logger: false,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    disabledCommands: offersTls ? [] : ['STARTTLS'],
    onAuth: ({ password }, _, done) =>
      password === PASSWORD ? done(null, { user: 'me' }) : done(new Error('Wrong password')),
    onData(stream, { envelope }, done) {
      received.push(envelope.rcptTo[0].address);
      stream.resume().on('end', done);
    },
  }).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const urlWith = (password, options = '') =>
    readConfiguration({
      SMTP_URL: `smtp://me:${password}@127.0.0.1:${server.server.address().port}?tls.rejectUnauthorized=false${options}`,
    }).SMTP_URL;
  return { received, urlWith };
}

test.each([
  ['STARTTLS', true, PASSWORD, '', ['server accepts']],
  ['no STARTTLS', false, PASSWORD, '', ['unencrypted', 'server accepts']],
  ['STARTTLS switched off', true, PASSWORD, '&ignoreTLS=true', ['unencrypted', 'server accepts']],
  ['STARTTLS demanded in vain', false, PASSWORD, '&requireTLS=true', ['does not accept']],
  ['a wrong password', true, 'hunter3', '', ['does not accept']],
])('the check at start, with %s', async (_, offersTls, password, options, messages) => {
  const { urlWith, received } = await startMailServer({ offersTls });
  const lines = [];
  await checkSmtp(
    urlWith(password, options),
    createLog(manualClock(), (line) => lines.push(line)),
  );
  expect(lines).toEqual(messages.map((words) => expect.stringContaining(words)));
  expect([lines.join().includes('hunter'), received]).toEqual([false, []]);
});

test('an admin’s test mail arrives, or says what the mail server answered', async () => {
  const { urlWith, received } = await startMailServer();
  let url = urlWith('hunter3');
  const reprise = await startReprise({
    adjust: ({ clock }) => ({ mailer: { send: (mail) => createSmtpMailer({ url, clock }).send(mail) } }),
  });
  onTestFinished(() => reprise.close());
  const admin = await reprise.signUp({ admin: true });
  expect((await admin.post('/api/admin/mail/test')).body).toMatchObject({
    status: 502,
    detail: expect.stringContaining('535 Wrong password'),
  });
  url = urlWith(PASSWORD);
  expect((await admin.post('/api/admin/mail/test')).body).toEqual({ to: admin.email, isSent: true });
  expect(received).toEqual([admin.email]);
});
