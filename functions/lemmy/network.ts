import type { Network } from '../destinations/network.ts';
import { loginKeyOf, logins, tokenOf } from './login.ts';
import { accountName, parsePostLink, placeFor } from './names.ts';
import { lemmyPages, piefedPages } from './pages.ts';

const shared: Omit<Network, 'name' | 'limits' | 'pages'> = {
  // Both mail replies themselves.
  supports: [],
  keepsLinks: false,
  hasApi: () => true,
  placeFor: (typed, connection) => placeFor(typed, connection?.server),
  placeAdvice: 'Name one community, such as books, or !books@lemmy.world for one on another server.',
  revokeAdvice: 'Changing your password there ends it.',
  accountName,
  parsePostLink: (typed, _settings, connection) => parsePostLink(typed, connection?.server),
  open: async (services, holder) => (await import('./destination.ts')).openDestination(services, holder),
  access: async (services, holder) =>
    tokenOf(services, await logins.get(services.table, loginKeyOf(holder))) ? 'working' : 'broken',
  signIn: async (...input) => (await import('./sign-in.ts')).signIn(...input),
  steps: async () => (await import('./notices.ts')).loginSteps,
  disconnect: async (services, holder) => (await import('./sign-in.ts')).signOut(services, holder),
};

export const lemmy: Network = {
  ...shared,
  name: 'Lemmy',
  limits: { shortestTitle: 3, title: 200, url: 2000 },
  pages: lemmyPages,
};

export const piefed: Network = {
  ...shared,
  name: 'PieFed',
  limits: { shortestTitle: 1, title: 255, url: 2048 },
  pages: piefedPages,
};
