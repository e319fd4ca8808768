/** The two channels that every account has. */
export const BUILT_IN = ['email', 'push'] as const;
export type BuiltIn = (typeof BUILT_IN)[number];

/** What a notification can be about. Each channel has a switch for each. */
export const TOPICS = [
  ...['reminder', 'scores', 'failure', 'attention'],
  ...['submitted', 'result', 'replies', 'reconnect', 'operator'],
] as const;
export type Topic = (typeof TOPICS)[number];

/** Only what the user has set. */
export type Switches = Partial<Record<Topic, boolean | undefined>>;

/** Only what needs the owner is worth a buzz in the browser, until they ask for more. */
export const PUSHED_BY_DEFAULT: Topic[] = ['reminder', 'scores', 'failure', 'attention'];

export const TOPIC_NAMES: Record<Topic, string> = {
  reminder: 'reminders',
  scores: 'missing scores',
  submitted: 'submitted posts',
  result: 'results of checks',
  failure: 'failed and removed posts',
  attention: 'posts that need attention',
  reconnect: 'your connections',
  operator: 'this server’s Reddit access',
  replies: 'replies to your posts',
};

export const isTopic = (name: string): name is Topic => Object.hasOwn(TOPIC_NAMES, name);

export const byTopic = <Value>(value: (topic: Topic) => Value) =>
  Object.fromEntries(TOPICS.map((topic) => [topic, value(topic)])) as Record<Topic, Value>;
