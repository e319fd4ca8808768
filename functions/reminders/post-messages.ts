import type { Block, Letter } from '../notifications/mail-layout.ts';
import type { Topic } from '../notifications/topics.ts';
import type { Attempt, Notice, NoticeTopic, Post } from '../posts/post.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import { attemptToDelete, handOver, whereToFind } from './hand-over.ts';
import { reminderLink } from './link.ts';
import { linkOf, placeOf } from './submit-link.ts';

/** One notice in words. A push shows `headline` above the post's title, and opens `url`. */
interface Message extends Letter {
  topic: Topic;
  headline: string;
  url: string;
}

interface Subject {
  services: Services;
  owner: User;
  post: Post;
  attempt: Attempt;
  notice: Notice;
}

const named = ({ title, subreddit }: Attempt) => `“${title}” in ${placeOf(subreddit)}`;

const toCopy = (label: string, quote: string | null): Block[] => (quote ? [label, { quote }] : []);

const onReddit = ({ services, attempt }: Subject) => whereToFind(services.settings.reddit.siteUrl, attempt);

/** News of a post, which ends with the way to its page in the app. */
function report(
  { services, post, attempt }: Subject,
  topic: Topic,
  headline: string,
  blocks: Letter['blocks'],
): Message {
  const url = `${services.settings.publicUrl}/posts/${post.id}`;
  const subject = `${headline}: ${attempt.title}`;
  return { topic, headline, url, subject, blocks: [...blocks, { link: 'See it in Reprise', url }] };
}

/** It holds all that is needed to post, since the phone that reads it may not reach the server. */
function reminder({ services, owner, post, attempt, notice }: Subject): Message {
  const { siteUrl } = services.settings.reddit;
  const { submitUrl, leftOut, byHand } = handOver(siteUrl, post);
  const { url } = reminderLink(services, post, { owner });
  const earlier = attemptToDelete(post);
  const headline = `${notice.isRepeat ? 'Still to post' : 'Time to post'} in ${placeOf(post.subreddit)}`;
  const blocks = [
    `${named(attempt)} is due.`,
    attempt.note,
    notice.isRepeat && 'If you have posted it already, do not post it again: just tell Reprise, below.',
    earlier && {
      link: 'First delete the earlier attempt, if it is still up',
      url: whereToFind(siteUrl, earlier),
    },
    { button: 'Open Reddit with this post filled in', url: submitUrl },
    ...byHand,
    { link: `${post.images.length > 0 ? 'Get the images, say' : 'Say'} “I posted it”, snooze or skip`, url },
    ...toCopy('The link:', leftOut.includes('url') ? linkOf(siteUrl, post) : null),
    ...toCopy('The text:', leftOut.includes('text') ? post.text : null),
    ...toCopy('The first comment:', post.firstComment),
  ];
  return { topic: 'reminder', headline, url, subject: `${headline}: ${attempt.title}`, blocks };
}

function askScore(subject: Subject): Message {
  const { services, owner, post, attempt } = subject;
  const { url } = reminderLink(services, post, { owner });
  const headline = `How did it do in ${placeOf(attempt.subreddit)}?`;
  const blocks = [
    `It is time to check ${named(attempt)}. Its goal is a score of ${(attempt.goal ?? post).minScoreRequired}.`,
    post.note,
    { link: 'Look at it on Reddit', url: onReddit(subject) },
    { button: 'Enter the score', url },
  ];
  return { topic: 'reminder', headline, url, subject: `${headline} ${attempt.title}`, blocks };
}

function checked(subject: Subject): Message {
  const { post, attempt } = subject;
  const action = attemptToDelete(post) === attempt ? 'Open it on Reddit to delete it' : 'Open it on Reddit';
  return report(subject, 'result', attempt.outcome === 'succeeded' ? 'Goal reached' : 'Goal missed', [
    `Attempt ${attempt.number} of ${named(attempt)} has been checked.`,
    attempt.content,
    attempt.outcome !== 'deleted' && { button: action, url: onReddit(subject) },
  ]);
}

export const MESSAGES: Record<NoticeTopic, (subject: Subject) => Message> = {
  reminder,
  askScore,
  checked,
  submitted: (subject) => ({
    ...report(subject, 'submitted', 'Submitted', [
      `Your post ${named(subject.attempt)} was submitted.`,
      { button: 'Open it on Reddit', url: onReddit(subject) },
    ]),
    subject: 'Your scheduled post submitted',
  }),
  failed: (subject) =>
    report(subject, 'failure', 'Your post failed', [
      `${named(subject.attempt)} was not posted.`,
      subject.attempt.content,
      'Edit it in Reprise and give it a new time to try again.',
    ]),
  attention: (subject) =>
    report(subject, 'attention', 'Your post needs attention', [
      `Reprise cannot safely go on with ${named(subject.attempt)}, and waits for you to decide.`,
      subject.post.note ?? subject.attempt.content,
    ]),
  removed: (subject) => {
    const { attempt } = subject;
    return report(subject, 'failure', 'Your post was removed', [
      `${named(attempt)} has been taken down.`,
      attempt.outcome === 'removed' ? attempt.content : (attempt.note ?? attempt.content),
      { button: 'Open it on Reddit', url: onReddit(subject) },
    ]);
  },
  commentFailed: (subject) => {
    const { attempt, post } = subject;
    const fate = attempt.comment?.state === 'unclear' ? 'may be missing' : 'was not added';
    return report(subject, 'failure', `The first comment ${fate}`, [
      `${named(attempt)} is on Reddit, but its first comment ${fate}. ${attempt.comment?.problem ?? ''}`,
      { button: 'Open it on Reddit', url: onReddit(subject) },
      ...toCopy('The comment:', post.firstComment),
    ]);
  },
};
