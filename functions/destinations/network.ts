import type { Services, Settings } from '../services.ts';
import type { Steps } from '../steps.ts';
import type { Connection, User } from '../users/user.ts';
import type { Credentials } from './credentials.ts';
import type { Content, Destination, PostLink } from './destination.ts';

/** `richText`: its form has an editor that would post Markdown as the characters that it is. */
export const FEATURES = ['gallery', 'crosspost', 'flair', 'spoiler', 'replyMail', 'richText'] as const;

export const FORM_PARTS = ['title', 'url', 'text'] as const;

/** The pages for posting by hand in one place. */
export interface Pages {
  /** The network's own form, filled in. What does not fit in `longest`, or cannot be filled in, is named in `leftOut`. */
  formLink(content: Content, longest?: number): { submitUrl: string; leftOut: (typeof FORM_PARTS)[number][] };
  /** The account's posts. */
  listUrl: string;
  rulesUrl: string | null;
}

/** Whose connection. Only a post on the default network can be without one. */
export interface Holder {
  ownerId: string;
  connection: Connection | undefined;
}

/** What Reprise knows of a network. This loads with every request, so its methods import their clients on demand. */
export interface Network {
  name: string;
  supports: readonly (typeof FEATURES)[number][];
  /** What it limits further than Reprise does, in characters. */
  limits: { shortestTitle: number; title: number; url: number };
  /** A post's link comes back as it was sent, so a look may go by it. */
  keepsLinks: boolean;
  hasApi(settings: Settings): boolean;
  /** A name from `placeSchema`, in the form that posts store: `name@host` off Reddit. Answers `undefined` if it is of no place here. */
  placeFor(typed: string, connection: Connection | undefined): string | undefined;
  /** How to name a place here, as a sentence. */
  placeAdvice: string;
  /** How its user can end a token that Reprise could not. It goes into a header, so it is plain ASCII. */
  revokeAdvice: string;
  /** In words, its own values of `removedBy`. */
  removals?: Record<string, string>;
  /** As in "Post as u/name". */
  accountName(account: Pick<Connection, 'name' | 'server'>): string;
  parsePostLink(typed: string, settings: Settings, connection: Connection | undefined): PostLink | undefined;
  /** Never rejects for a reason of the network's: a reminder must go out all the same. */
  pages(services: Services, holder: Holder, subreddit: string): Promise<Pages>;
  /** Resolves once the first call would lose no time. Background calls give way to posts. */
  open(services: Services, holder: Holder, options: { isBackground?: boolean }): Promise<Destination>;
  /** From what is stored, without asking the network. `none` is a connection that is only a name. */
  access(services: Services, holder: Holder): Promise<'working' | 'broken' | 'none'>;
  /** Adds a connection. A network without it has its own way in. */
  signIn?(
    services: Services,
    ownerId: string,
    credentials: Credentials,
  ): Promise<{ user: User; connection: Connection }>;
  /** Its own work at set times, such as a notice. */
  steps(): Promise<Steps>;
  /** Forgets the connection's secrets in any case, and answers whether the network confirmed that they are revoked. */
  disconnect(services: Services, holder: Holder): Promise<{ isRevoked: boolean }>;
}
