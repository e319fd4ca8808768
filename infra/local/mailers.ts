import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Clock, SECOND, toIso } from '../../functions/platform/clock.ts';
import { newId } from '../../functions/platform/ids.ts';
import type { Log } from '../../functions/platform/log.ts';
import { encodeSubject, type Mail, type Mailer, MailInDoubt } from '../../functions/platform/mailer.ts';

interface Sender {
  from?: string | undefined;
  clock: Clock;
}

const TIMEOUTS = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 20 * SECOND };

const toMessage = (mail: Mail, { from = 'Reprise <reprise@localhost>', clock }: Sender) => ({
  ...mail,
  from,
  to: { name: '', address: mail.to },
  subject: encodeSubject(mail.subject),
  date: new Date(clock.now()),
  // Some mail programs do not find an unsubscribe address on a folded line.
  headers: Object.fromEntries(
    Object.entries(mail.headers ?? {}).map(([name, value]) => [name, { prepared: true, value }]),
  ),
});

export async function smtpTransport(url: string, options: Record<string, string> = {}) {
  const { createTransport } = await import('nodemailer');
  const address = new URL(url);
  // Nodemailer reads its options from the address alone when it is given one.
  for (const [name, limit] of Object.entries(TIMEOUTS))
    if (!address.searchParams.has(name)) address.searchParams.set(name, `${limit}`);
  for (const [name, value] of Object.entries(options)) address.searchParams.set(name, value);
  return createTransport(address.href);
}

/** `url` is `smtp://user:password@host:port`, or `smtps://` for TLS from the start. */
export function createSmtpMailer({ url, ...sender }: Sender & { url: string }): Mailer {
  return {
    async send(mail) {
      const transport = await smtpTransport(url);
      // Nodemailer's errors do not say how far it got, but it reads the message only once it is signed in.
      let hasBegun = false;
      transport.use('stream', ({ message }, done) => {
        message?.processFunc((stream) => {
          hasBegun = true;
          return stream;
        });
        done();
      });
      await transport.sendMail(toMessage(mail, sender)).catch((cause) => {
        if (!hasBegun || cause.responseCode >= 400) throw cause;
        throw new MailInDoubt(`The mail server did not confirm the mail (${cause}).`, { cause });
      });
    },
  };
}

/** Writes each mail to `directory` as an `.eml` file, and names it in the log. */
export function createFileMailer({
  directory,
  log,
  ...sender
}: Sender & { directory: string; log: Log }): Mailer {
  return {
    async send(mail) {
      const { createTransport } = await import('nodemailer');
      const transport = createTransport({ streamTransport: true, newline: 'windows' });
      // People open these files in an editor, where quoted-printable would break every link.
      const raw = `Content-Type: text/plain; charset=utf-8\r\nContent-Transfer-Encoding: 8bit\r\n\r\n${mail.text}`;
      const { message } = await transport.sendMail({ ...toMessage(mail, sender), text: { raw } });
      const file = join(directory, `${toIso(sender.clock.now()).replaceAll(':', '-')}-${newId()}.eml`);
      await mkdir(directory, { recursive: true, mode: 0o700 });
      // Whoever watches the folder never sees half a mail.
      await writeFile(`${file}.part`, message, { mode: 0o600 });
      await rename(`${file}.part`, file);
      log.info('Wrote a mail to a file, because SMTP_URL is not set', { file });
    },
  };
}
