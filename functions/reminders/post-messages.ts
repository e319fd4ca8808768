import { networkOf } from '../networks.ts';
import type { Block, Letter } from '../notifications/mail-layout.ts';
import { briefOf, type Message } from '../notifications/message.ts';
import type { Topic } from '../notifications/topics.ts';
import { derivedId } from '../platform/ids.ts';
import { pagesFor } from '../posts/destination.ts';
import { attemptOf, attemptToDelete, type NoticeTopic, type Post, type Task } from '../posts/post.ts';
import { viewPost } from '../posts/view.ts';
import type { Services } from '../services.ts';
import { notesOf } from '../subreddits/notes.ts';
import type { User } from '../users/user.ts';
import { whereToFind } from './hand-over.ts';
import { askScore, reminder } from './questions.ts';
import { named, type Subject, type Words } from './subject.ts';

const toCopy = (label: string, quote: string | null): Block[] => (quote ? [label, { quote }] : []);

const openIt = ({ services, post, attempt, pages }: Subject, purpose = ''): Block => ({
  button: `Open it on ${networkOf(post).name}${purpose}`,
  url: whereToFind(services.settings, pages, attempt),
});

/** News of a post, which ends with the way to its page in the app. */
function report(
  { services, post, attempt }: Subject,
  topic: Topic,
  headline: string,
  blocks: Letter['blocks'],
): Words {
  const url = `${services.settings.publicUrl}/posts/${post.id}`;
  const subject = `${headline}: ${attempt.title}`;
  return { topic, headline, url, subject, blocks: [...blocks, { link: 'See it in Reprise', url }] };
}

/** Mail quotes the API's own sentence. A phone gets plain words. */
function checked(subject: Subject): Words {
  const { post, attempt } = subject;
  const isMet = attempt.outcome === 'succeeded';
  const purpose = attemptToDelete(post) === attempt ? ' to delete it' : '';
  const saying = (...lines: Letter['blocks']) =>
    report(subject, 'result', isMet ? 'Goal reached' : 'Goal missed', [
      ...lines,
      attempt.outcome !== 'deleted' && openIt(subject, purpose),
    ]);
  const score = attempt.checked ? `, with a score of ${attempt.checked.score}` : '';
  const [deed] = attempt.content.split('. ');
  const plain = saying(
    `${named(attempt)} ${isMet ? 'met' : 'missed'} its goal${score}.`,
    !isMet && `${deed}.`,
  );
  return {
    ...saying(`Attempt ${attempt.number} of ${named(attempt)} has been checked.`, attempt.content),
    brief: (longestLink) => briefOf(plain, longestLink),
  };
}

const WORDS: Record<Exclude<NoticeTopic, 'scoreMissing'>, (subject: Subject) => Words> = {
  reminder,
  askScore,
  checked,
  submitted: (subject) => ({
    ...report(subject, 'submitted', 'Submitted', [
      `Your post ${named(subject.attempt)} was submitted.`,
      openIt(subject),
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
      openIt(subject),
    ]);
  },
  commentFailed: (subject) => {
    const { attempt, post } = subject;
    const fate = attempt.comment?.state === 'unclear' ? 'may be missing' : 'was not added';
    return report(subject, 'failure', `The first comment ${fate}`, [
      `${named(attempt)} is on ${networkOf(post).name}, but its first comment ${fate}. ${attempt.comment?.problem ?? ''}`,
      openIt(subject),
      ...toCopy('The comment:', post.firstComment),
    ]);
  },
};

export type NoticeTask = Extract<Task, { kind: 'notice' }>;

/** A question has the same id whether it is asked now or was left with a channel days ago. */
export async function messageFor(
  services: Services,
  owner: User,
  post: Post,
  notice: NoticeTask,
): Promise<Message | undefined> {
  const { topic, askedFor } = notice;
  const attempt = attemptOf(post, notice.attemptNumber);
  if (!attempt || topic === 'scoreMissing') return undefined;
  const notes = topic === 'reminder' ? await notesOf(services.table, owner.id, post.subreddit) : undefined;
  return {
    ...WORDS[topic]({
      services,
      owner,
      post,
      attempt,
      notice,
      notes,
      pages: await pagesFor(services, owner, post),
    }),
    id: askedFor === undefined ? derivedId(post.id, notice.id) : derivedId(post.id, topic, askedFor),
    type: `post.${topic}`,
    summary: attempt.title,
    thread: post.id,
    data: { post: viewPost(services.settings, owner, post) },
  };
}
