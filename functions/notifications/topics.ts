export type Channel = 'email' | 'push';

/** Only what needs the owner is worth a buzz. */
export const PUSH_TOPICS = ['reminder', 'failure', 'attention'] as const;

/** What a notification can be about. Each has a switch of its own. */
export const TOPICS = [...PUSH_TOPICS, 'submitted', 'result', 'reconnect', 'operator'] as const;
export type Topic = (typeof TOPICS)[number];

/** Replies are switched by the preference `sendEmailReplies`. */
export type MailTopic = Topic | 'replies';

export const TOPIC_NAMES: Record<MailTopic, string> = {
  reminder: 'reminders',
  submitted: 'submitted posts',
  result: 'results of checks',
  failure: 'failed and removed posts',
  attention: 'posts that need attention',
  reconnect: 'your Reddit connection',
  operator: 'this server’s Reddit access',
  replies: 'replies to your posts',
};

export const isMailTopic = (name: string): name is MailTopic => Object.hasOwn(TOPIC_NAMES, name);
