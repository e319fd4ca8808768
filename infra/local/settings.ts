import { resolve } from 'node:path';
import * as z from 'zod';
import type { Settings } from '../../functions/services.ts';
import { version } from '../../package.json';
import { LOG_LEVELS } from './console-log.ts';
import { OperatorError } from './operator-error.ts';
import { encodeCredentials } from './smtp-url.ts';

export type Environment = Record<string, string | undefined>;
export type Configuration = ReturnType<typeof readConfiguration>;

export const DEFAULT_DATA_DIR = '.data/live';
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
  DATA_DIR: z.string().default(DEFAULT_DATA_DIR),
  REDDIT_CLIENT_ID: z.string().optional(),
  REDDIT_CLIENT_SECRET: z.string().optional(),
  REDDIT_USER_AGENT: z
    .string()
    .regex(/^[ -~]+$/, 'must be one line of plain ASCII')
    .optional(),
  REDDIT_AUTH_URL: baseUrl(REDDIT_URL),
  REDDIT_API_URL: baseUrl('https://oauth.reddit.com'),
  SMTP_URL: z
    .string()
    .transform(encodeCredentials)
    .pipe(address(/^smtps?$/, 'smtps://name:password@mail.example.com'))
    .optional(),
  TELEGRAM_API_URL: baseUrl('https://api.telegram.org'),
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
  DAILY_BACKUPS: wholeNumber(0, 365).default(3),
  LOG_LEVEL: z
    .string()
    .toLowerCase()
    .transform((level) => level.replace(/^warning$/, 'warn'))
    .pipe(z.enum(LOG_LEVELS, 'must be info, warn or error'))
    .default('info'),
});

export const SETTING_NAMES = Object.keys(schema.shape);

/** Each may be given as `NAME_FILE` instead. */
export const SECRET_SETTINGS = ['REDDIT_CLIENT_ID', 'REDDIT_CLIENT_SECRET', 'SMTP_URL'];

/** Messages never quote the value, which may hold a password. */
export function readConfiguration(environment: Environment) {
  const given = SETTING_NAMES.map((name) => [name, environment[name]?.trim() || undefined]);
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

export const isLoopback = (host: string): boolean => /^(localhost|127(\.\d+){3}|\[?::1\]?)$/i.test(host);

/** `isPrivate`: the caller can only be someone at this machine. */
export const signUpRules = (
  { SIGNUP }: Configuration,
  isPrivate: boolean,
): Pick<Settings, 'signup' | 'firstAccountIsAdmin'> => ({
  signup: SIGNUP ?? (isPrivate ? 'open' : 'invite'),
  firstAccountIsAdmin: isPrivate,
});

/** `port` is the one in use, which `PORT=0` leaves to the system. */
export function settingsOf(configuration: Configuration, port: number): Settings {
  const { REDDIT_CLIENT_ID: clientId, REDDIT_CLIENT_SECRET: clientSecret } = configuration;
  const publicUrl = new URL(configuration.PUBLIC_URL ?? `http://localhost:${port}`);
  const isPrivate =
    isLoopback(configuration.HOST) && isLoopback(publicUrl.hostname) && !configuration.TRUST_PROXY;
  return {
    publicUrl: publicUrl.origin,
    ...signUpRules(configuration, isPrivate),
    dailyPostLimit: configuration.DAILY_POST_LIMIT,
    isDemo: false,
    isLocal: true,
    telegramApiUrl: configuration.TELEGRAM_API_URL,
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
