import type { Button } from '../notifications/message.ts';
import { ownedId } from '../platform/ids.ts';
import { questionOf, TAP_ANSWERS, type Tap, tapIsAbout } from '../posts/lifecycle/taps.ts';
import type { Post, PostKey } from '../posts/post.ts';

/* A button's answer names the post without its owner, whom the channel knows, and so fits in Telegram's 64 bytes. */

const LABELS: Record<Tap['answer'], string> = {
  posted: 'I posted it',
  snooze: 'Snooze 1 hour',
  met: 'Met the goal',
  missed: 'Missed it',
};

export const buttonsFor = (post: Post, about: 'post' | 'score', askedFor: number): Button[] =>
  TAP_ANSWERS.filter((answer) => tapIsAbout({ answer }) === about).map((answer) => ({
    label: LABELS[answer],
    answer: [answer, post.id.slice(post.ownerId.length + 1), questionOf(post, about), askedFor].join(':'),
    isPostponing: answer === 'snooze',
  }));

export function readButtonAnswer(
  ownerId: string,
  text: string,
): (PostKey & Omit<Tap, 'at' | 'via'>) | undefined {
  const [, name, id, question, askedFor] = /^(\w+):([0-9a-f]{16}):(\d{1,14}):(\d{1,14})$/.exec(text) ?? [];
  const answer = TAP_ANSWERS.find((known) => known === name);
  return (
    answer && {
      ownerId,
      id: ownedId(ownerId, id),
      answer,
      question: Number(question),
      askedFor: Number(askedFor),
    }
  );
}
