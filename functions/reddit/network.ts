import { FEATURES, type Network } from '../destinations/network.ts';
import { isSubredditName } from '../values/subreddit-name.ts';
import { formLink } from './form-link.ts';
import { grantKeyOf, grants, needsReconnect } from './grant.ts';
import { parsePostLink } from './post-links.ts';

export const reddit: Network = {
  name: 'Reddit',
  supports: FEATURES,
  limits: { shortestTitle: 1, title: 300, url: 2048 },
  keepsLinks: true,
  hasApi: (settings) => settings.reddit.credentials !== undefined,
  placeFor: (typed) => [typed.replace(/^r\//, '')].find(isSubredditName),
  placeAdvice: 'Name one subreddit, such as r/typescript: 2 to 21 letters, digits or underscores.',
  revokeAdvice: 'Remove Reprise from the apps in your Reddit preferences.',
  removals: {
    automod_filtered: 'Held by the subreddit’s AutoModerator (automod_filtered)',
    reddit: 'Removed by Reddit’s filters',
  },
  steps: async () => (await import('./clock-notice.ts')).clockNoticeSteps,
  accountName: ({ name }) => `u/${name}`,
  parsePostLink: (typed, settings) => parsePostLink(typed, settings.reddit.siteUrl),

  async pages({ settings }, { connection }, subreddit) {
    const { siteUrl } = settings.reddit;
    return {
      formLink: (content, longest) => formLink(siteUrl, content, longest),
      listUrl: `${siteUrl}/user/${connection?.name ?? 'me'}/submitted/`,
      // A profile has no rules.
      rulesUrl: subreddit.startsWith('u_') ? null : `${siteUrl}/r/${subreddit}/about/rules/`,
    };
  },

  async open(services, holder, options) {
    const [{ openReddit }, { asDestination }] = await Promise.all([
      import('./account.ts'),
      import('./destination.ts'),
    ]);
    return asDestination(await openReddit(services, grantKeyOf(holder), options));
  },

  async access(services, holder) {
    const grant = await grants.get(services.table, grantKeyOf(holder));
    if (!grant) return holder.connection && !holder.connection.isByHand ? 'broken' : 'none';
    return needsReconnect(services, grant) ? 'broken' : 'working';
  },

  disconnect: async (services, holder) =>
    (await import('./connect.ts')).disconnectReddit(services, grantKeyOf(holder)),
};
