import { domainToASCII } from 'node:url';
import type { SESv2Client, SESv2ClientConfig, SESv2ServiceException } from '@aws-sdk/client-sesv2';
import { type Clock, SECOND } from './clock.ts';
import { encodeSubject, type Mail, type Mailer, MailInDoubt, MailQuotaSpent } from './mailer.ts';

interface SesOptions {
  /** A verified address, with or without a display name. */
  from: string;
  /** Where SES reports bounces and complaints. */
  configurationSet?: string;
  clock: Clock;
  client?: SESv2ClientConfig;
}

const THROTTLED_TRIES = 3;
const THROTTLED = /^(TooManyRequests|Throttling)/;
const STOPPED = /^(LimitExceeded|SendingPaused|AccountSuspended)/;

const NO_CONNECTION = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN)$/;

/** SES refused the call, or never got it. After a 5xx answer or none, it may have taken the mail. */
function wasNotTaken(error: unknown): boolean {
  const {
    $metadata,
    name,
    code = '',
    syscall,
  } = error as NodeJS.ErrnoException & Partial<SESv2ServiceException>;
  const status = $metadata?.httpStatusCode;
  if (status) return status >= 400 && status < 500;
  return name === 'CredentialsProviderError' || syscall === 'connect' || NO_CONNECTION.test(code);
}

const utf8 = (Data: string) => ({ Data, Charset: 'UTF-8' });

const toMessage = ({ to, subject, text, html, headers = {} }: Mail) => ({
  Destination: { ToAddresses: [to.replace(/[^@]+$/, (domain) => domainToASCII(domain))] },
  Content: {
    Simple: {
      Subject: utf8(encodeSubject(subject)),
      Body: { Text: utf8(text), Html: utf8(html) },
      Headers: Object.entries(headers).map(([Name, Value]) => ({ Name, Value })),
    },
  },
});

/** The SDK loads with the first mail, so that calls which send none do not wait for it. */
export function createSesMailer({ from, configurationSet, clock, client: config }: SesOptions): Mailer {
  let client: SESv2Client | undefined;
  return {
    async send(mail) {
      const { SESv2Client, SendEmailCommand } = await import('./aws/ses-sdk.ts');
      // SendEmail has no idempotency token, so the SDK must not repeat a call whose answer was lost.
      client ??= new SESv2Client({ ...config, maxAttempts: 1 });
      const command = new SendEmailCommand({
        FromEmailAddress: from,
        ConfigurationSetName: configurationSet,
        ...toMessage(mail),
      });
      for (let tries = 1; ; tries++) {
        try {
          await client.send(command, { abortSignal: AbortSignal.timeout(10 * SECOND) });
          return;
        } catch (cause) {
          const name = cause instanceof Error ? cause.name : '';
          if (THROTTLED.test(name) && tries < THROTTLED_TRIES) await clock.sleep(tries * SECOND);
          else if (THROTTLED.test(name) || STOPPED.test(name))
            throw new MailQuotaSpent(`SES takes no more mail for now (${name}).`, { cause });
          else if (wasNotTaken(cause)) throw cause;
          else throw new MailInDoubt(`SES did not confirm the mail (${cause}).`, { cause });
        }
      }
    },
  };
}
