import { resolve } from 'node:path';
import * as z from 'zod';
import type { Settings } from '../../functions/services.ts';
import { version } from '../../package.json';
import { OperatorError } from './operator-error.ts';

export type Environment = Record<string, string | undefined>;
export type Configuration = ReturnType<typeof readConfiguration>;

const REDDIT_URL = 'https://www.reddit.com';

function wholeNumber(min: number, max: number) {
  const rule = `must be a whole number from ${min} to ${max}`;
  return z.string().regex(/^\d+$/, rule).transform(Number).pipe(z.number().min(min, rule).max(max, rule));
}

const address = (protocol: RegExp, example: string) =>
  z.url({ protocol, error: `must be an address such as ${example}`, abort: true });

const baseUrl = (example: string) =>
  address(/^https?$/, example)
    .transform((url) => url.replace(/\/+$/, ''))
    .default(example);

const origin = address(/^https?$/, 'https://reprise.example.com')
  .transform((text) => new URL(text))
  .refine((url) => url.href === `${url.origin}/`, 'must have no path, as in https://reprise.example.com')
  .transform((url) => url.origin);

const hostAndPort = z
  .string()
  .regex(
    /^(\[[\da-f:.]+\]|[^\s:/]+):\d{1,5}$/i,
    'must list host:port pairs, such as blog.lan:8080,nas.lan:80',
  );

const schema = z.object({
  PORT: wholeNumber(0, 65_535).default(3000),
  HOST: z
    .string()
    .transform((host) => host.replace(/^\[(.*)\]$/, '$1'))
    .default('127.0.0.1'),
  PUBLIC_URL: origin.optional(),
  DATA_DIR: z.string().default('.data/live'),
  REDDIT_CLIENT_ID: z.string().optional(),
  REDDIT_CLIENT_SECRET: z.string().optional(),
  REDDIT_USER_AGENT: z
    .string()
    .regex(/^[ -~]+$/, 'must be one line of plain ASCII')
    .optional(),
  REDDIT_AUTH_URL: baseUrl(REDDIT_URL),
  REDDIT_API_URL: baseUrl('https://oauth.reddit.com'),
  SMTP_URL: address(/^smtps?$/, 'smtps://name:password@mail.example.com').optional(),
  MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]*[^\s@]@[^\s@]+$/, 'must be an address such as Reprise <reprise@example.com>')
    .optional(),
  SIGNUP: z
    .string()
    .toLowerCase()
    .pipe(z.enum(['open', 'invite'], 'must be open or invite'))
    .optional(),
  DAILY_POST_LIMIT: wholeNumber(1, 100_000).default(25),
  FETCH_ALLOW_HOSTS: z
    .string()
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(hostAndPort))
    .default([]),
  TRUST_PROXY: z.stringbool('must be true or false').default(false),
});

/** Messages never quote the value, which may hold a password. */
export function readConfiguration(environment: Environment) {
  const given = Object.keys(schema.shape).map((name) => [name, environment[name]?.trim() || undefined]);
  const { data, error } = schema.safeParse(Object.fromEntries(given));
  if (error) {
    const complaints = error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`);
    throw new OperatorError([...new Set(complaints)].join(' '));
  }
  if (!data.REDDIT_CLIENT_ID !== !data.REDDIT_CLIENT_SECRET) {
    throw new OperatorError(
      'Set both REDDIT_CLIENT_ID and REDDIT_CLIENT_SECRET, or neither for reminders only.',
    );
  }
  return { ...data, DATA_DIR: resolve(data.DATA_DIR) };
}

const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|\[?::1\]?)$/i.test(host);

/** `port` is the one in use, which `PORT=0` leaves to the system. */
export function settingsOf(configuration: Configuration, port: number): Settings {
  const { REDDIT_CLIENT_ID: clientId, REDDIT_CLIENT_SECRET: clientSecret } = configuration;
  const publicUrl = new URL(configuration.PUBLIC_URL ?? `http://localhost:${port}`);
  const isPrivate = isLoopback(configuration.HOST) && isLoopback(publicUrl.hostname);
  return {
    publicUrl: publicUrl.origin,
    signup: configuration.SIGNUP ?? (isPrivate ? 'open' : 'invite'),
    firstAccountIsAdmin: isPrivate,
    dailyPostLimit: configuration.DAILY_POST_LIMIT,
    isDemo: false,
    sendsMail: configuration.SMTP_URL !== undefined,
    reddit: {
      credentials: clientId && clientSecret ? { clientId, clientSecret } : undefined,
      userAgent: configuration.REDDIT_USER_AGENT ?? `node:reprise:v${version} (self-hosted post scheduler)`,
      authUrl: configuration.REDDIT_AUTH_URL,
      apiUrl: configuration.REDDIT_API_URL,
      siteUrl: REDDIT_URL,
    },
  };
}
