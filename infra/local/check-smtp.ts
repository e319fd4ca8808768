import type { Log } from '../../functions/platform/log.ts';
import { smtpTransport } from './mailers.ts';
import { codeOf } from './operator-error.ts';

/** Asks for encryption first, since nodemailer does not say whether it got any. */
async function signIn(url: string, ifUnencrypted: () => void): Promise<unknown> {
  const verify = async (options: Record<string, string> = {}) => (await smtpTransport(url, options)).verify();
  const { protocol, searchParams } = new URL(url);
  const has = (option: string) => searchParams.get(option) === 'true';
  if (protocol === 'smtps:' || has('secure') || has('requireTLS')) return verify();
  if (!has('ignoreTLS')) {
    try {
      return await verify({ requireTLS: 'true' });
    } catch (error) {
      if (codeOf(error) !== 'ETLS') throw error;
    }
  }
  ifUnencrypted();
  return verify();
}

/** Signs in to the mail server and sends nothing. Never throws: the log says what came of it. */
export async function checkSmtp(url: string, log: Log): Promise<void> {
  const { host, password, searchParams } = new URL(url);
  try {
    await signIn(url, () => {
      if (!password && !searchParams.has('auth.pass')) return;
      log.warn('The password in SMTP_URL travels unencrypted. Use smtps://, or a port that offers STARTTLS', {
        host,
      });
    });
    log.info('The mail server accepts SMTP_URL', { host });
  } catch (error) {
    log.warn(
      'The mail server does not accept SMTP_URL, so mail will wait. Check its address, name and password',
      {
        host,
        cause: String(error),
      },
    );
  }
}
