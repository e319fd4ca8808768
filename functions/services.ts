import type { Clock } from './platform/clock.ts';
import type { Fetcher } from './platform/fetcher/fetcher.ts';
import type { FileStore } from './platform/file-store.ts';
import type { SendHttp } from './platform/http.ts';
import type { Keys } from './platform/keys.ts';
import type { Log } from './platform/log.ts';
import type { Mailer } from './platform/mailer.ts';
import type { Table } from './platform/table/table.ts';
import type { Scheduler } from './platform/wake-ups.ts';

export interface RedditSettings {
  /** Without them, every post is delivered as a reminder. */
  credentials: { clientId: string; clientSecret: string } | undefined;
  userAgent: string;
  authUrl: string;
  apiUrl: string;
  /** The base of links that people follow. */
  siteUrl: string;
}

export interface Settings {
  /** An origin, with no trailing slash. */
  publicUrl: string;
  signup: 'open' | 'invite';
  /** True only where nobody but the operator can reach the server. */
  firstAccountIsAdmin: boolean;
  dailyPostLimit: number;
  isDemo: boolean;
  /** False where mail is only written to files. */
  sendsMail: boolean;
  /** One process that may be off at any time, and that the outside may be unable to call. */
  isLocal?: boolean | undefined;
  /** For a stand-in. */
  telegramApiUrl?: string | undefined;
  /** scrypt's N as a power of two. Only tests set it. */
  passwordCost?: number | undefined;
  reddit: RedditSettings;
}

/** The outside world, as AWS, a laptop or a test provides it. */
export interface Services {
  settings: Settings;
  clock: Clock;
  log: Log;
  table: Table;
  scheduler: Scheduler;
  mailer: Mailer;
  files: FileStore;
  keys: Keys;
  /** For Reddit, whose addresses the operator sets. */
  sendHttp: SendHttp;
  /** For every address that a user supplies. */
  fetcher: Fetcher;
}
