import type { ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';

export type Connection = ResponseOf<'GET /api/connections'>[number];

/** Stands for Reddit while no account there is connected or named. The API takes its empty id for "none". */
const PLAIN_REDDIT: Connection = {
  id: '',
  network: 'reddit',
  networkName: 'Reddit',
  name: '',
  accountName: 'Reddit',
  server: null,
  isDefault: false,
  needsReconnect: false,
  canPost: false,
  supports: ['gallery', 'crosspost', 'flair', 'spoiler', 'replyMail', 'richText'],
  limits: { shortestTitle: 1, title: 300, url: 2048 },
};

export const isReddit = ({ network }: Pick<Connection, 'network'>): boolean => network === 'reddit';

/** What a post can be made for. It comes with the session, and so costs no call. */
export function useConnections() {
  const own = useApi(SESSION).data?.connections ?? [];
  const choices = own.some(isReddit) ? own : [PLAIN_REDDIT, ...own];
  return {
    choices,
    hasSeveral: choices.length > 1,
    /** The one that a new post starts with. */
    usual: own.find(({ isDefault }) => isDefault) ?? PLAIN_REDDIT,
    /** Plain Reddit for none, and for one that has been removed. */
    byId: (id: string | null | undefined): Connection => own.find((known) => known.id === id) ?? PLAIN_REDDIT,
  };
}

export const connectionLabel = (connection: Connection): string =>
  connection.id && !isReddit(connection)
    ? `${connection.accountName} (${connection.networkName})`
    : connection.accountName;

/** What changes in a target when it is given to another account. A place and its flair belong to one network. */
export const movedTo = (to: Connection, from: Connection) => ({
  connectionId: to.id,
  ...(isReddit(to) !== isReddit(from) && { subreddit: '', flairId: '', flairText: '' }),
});
