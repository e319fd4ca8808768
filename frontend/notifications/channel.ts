import type { ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { useServer, useUser } from '../session/session.ts';

export type Settings = ResponseOf<'GET /api/notifications'>;
export type Channel = Settings['channels'][number];
export type Topic = keyof Channel['topics'];

const TOPICS: { topic: Topic; label: string; hint: string; needs?: 'api' | 'reddit' | 'admin' }[] = [
  { topic: 'reminder', label: 'Reminders', hint: 'It is time to post, or to check a post’s goal.' },
  { topic: 'scores', label: 'Missing scores', hint: 'Posts that are up with no score, once a day at most.' },
  { topic: 'submitted', label: 'Submitted', hint: 'Reprise has posted for you.', needs: 'api' },
  { topic: 'result', label: 'Results', hint: 'What came of a check, and why.' },
  { topic: 'failure', label: 'Failures', hint: 'A post was refused or removed.', needs: 'api' },
  { topic: 'attention', label: 'Needs attention', hint: 'A post, a feed or a channel needs you.' },
  {
    topic: 'replies',
    label: 'Replies',
    hint: 'Unread replies to your posts, at most hourly.',
    needs: 'reddit',
  },
  { topic: 'reconnect', label: 'Connections', hint: 'An account must be reconnected.', needs: 'api' },
  { topic: 'operator', label: 'Server’s access', hint: 'Reddit refuses the client id.', needs: 'admin' },
];

/** The topics that can come up for this user on this server. */
export function useTopics() {
  const { hasRedditApi } = useServer();
  const { isAdmin } = useUser();
  const postsElsewhere = useApi(SESSION).data?.connections?.some(({ server }) => server !== null);
  const applies = {
    api: hasRedditApi || postsElsewhere,
    reddit: hasRedditApi,
    admin: hasRedditApi && isAdmin,
  };
  return TOPICS.filter(({ needs }) => !needs || applies[needs]);
}
