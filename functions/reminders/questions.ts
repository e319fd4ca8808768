import { networkOf } from '../networks.ts';
import type { Block } from '../notifications/mail-layout.ts';
import type { Brief } from '../notifications/message.ts';
import { shorten } from '../platform/text.ts';
import { accountNameOf } from '../posts/destination.ts';
import { attemptToDelete, hasCaughtUp } from '../posts/post.ts';
import { placeOf } from '../values/place.ts';
import { linkOf } from '../values/post-address.ts';
import { buttonsFor } from './button-answers.ts';
import { handOver, whereToFind } from './hand-over.ts';
import { reminderLink } from './link.ts';
import { named, type Subject, type Words } from './subject.ts';

/* The two notices that ask something of the owner. */

/** Longer notes would crowd out the text to paste. */
const BRIEF_NOTES = 400;
const DO_NOT_REPEAT = 'If you have posted it already, do not post it again';

function handedOver({ services, owner, post, attempt, notes, pages }: Subject, longestLink?: number) {
  const { siteUrl } = services.settings.reddit;
  const { submitUrl, leftOut, steps } = handOver(pages, post, {
    notes,
    longestLink,
    accountName: accountNameOf(owner, post),
  });
  const parts = {
    'The title:': leftOut.includes('title') && attempt.title,
    'The link:': leftOut.includes('url') && linkOf(siteUrl, post),
    'The text:': post.text,
    'The first comment:': post.firstComment,
  };
  const toCopy = Object.entries(parts).flatMap(([label, text]) => (text ? { label, text } : []));
  return { submitUrl, steps, toCopy };
}

/** It holds all that is needed to post, since the phone that reads it may not reach the server. */
export function reminder(subject: Subject): Words {
  const { services, owner, post, attempt, notice, notes, pages } = subject;
  const open = `Open ${networkOf(post).name}`;
  const { url } = reminderLink(services, post, { owner });
  const place = placeOf(post.subreddit);
  const headline = `${notice.isRepeat ? 'Still to post' : 'Time to post'} in ${place}`;
  const earlier = attemptToDelete(post);
  const deleteFirst = earlier && {
    label: hasCaughtUp(post)
      ? 'The earlier attempt has met its goal since. Keep it and stop in Reprise, or first delete it'
      : 'First delete the earlier attempt, if it is still up',
    url: whereToFind(services.settings, pages, earlier),
  };
  const { rulesUrl } = pages;
  const rules = rulesUrl && { label: `The rules of ${place}`, url: rulesUrl };
  const yourNotes = notes?.notes && `Your notes on ${place}: ${notes.notes}`;

  const { submitUrl, steps, toCopy } = handedOver(subject);
  const blocks = [
    `${named(attempt)} is due.`,
    attempt.note,
    notice.isRepeat && `${DO_NOT_REPEAT}: just tell Reprise, below.`,
    deleteFirst && { link: deleteFirst.label, url: deleteFirst.url },
    { button: open, url: submitUrl },
    ...steps,
    { link: `${post.images.length > 0 ? 'Get the images, say' : 'Say'} “I posted it”, snooze or skip`, url },
    yourNotes,
    rules && { link: rules.label, url: rules.url },
    ...toCopy.flatMap(({ label, text }): Block[] => [label, { quote: text }]),
  ];

  function brief(longestLink: number): Brief {
    const { submitUrl, steps, toCopy } = handedOver(subject, longestLink);
    const lines = [
      attempt.title,
      notice.isRepeat && `${DO_NOT_REPEAT}.`,
      deleteFirst && `${deleteFirst.label}: ${deleteFirst.url}`,
      attempt.note,
      ...steps,
      yourNotes && shorten(yourNotes, BRIEF_NOTES),
    ];
    const links = [
      { label: open, url: submitUrl },
      { label: 'Open it in Reprise', url },
      ...(rules ? [rules] : []),
    ];
    return { lines: lines.flatMap((line) => line || []), links, toCopy };
  }
  const buttons = buttonsFor(post, 'post', notice.askedFor ?? attempt.plannedAt);
  return {
    topic: 'reminder',
    headline,
    url,
    subject: `${headline}: ${attempt.title}`,
    blocks,
    brief,
    buttons,
    isUrgent: true,
  };
}

export function askScore({ services, owner, post, attempt, notice, pages }: Subject): Words {
  const { url } = reminderLink(services, post, { owner });
  const headline = `How did it do in ${placeOf(attempt.subreddit)}?`;
  const { minScoreRequired, minTotalVotes, keepIfHasComments } = attempt.goal ?? post;
  const ways = [
    `a score of ${minScoreRequired}`,
    minTotalVotes > 0 && `${minTotalVotes} votes in all`,
    keepIfHasComments && 'a comment by someone else',
  ];
  const lines = [
    `It is time to check ${named(attempt)}. Its goal is ${ways.filter(Boolean).join(', or ')}.`,
    ...(post.note ? [post.note] : []),
  ];
  const look = {
    label: `Look at it on ${networkOf(post).name}`,
    url: whereToFind(services.settings, pages, attempt),
  };
  return {
    topic: 'reminder',
    headline,
    url,
    subject: `${headline} ${attempt.title}`,
    blocks: [...lines, { link: look.label, url: look.url }, { button: 'Enter the score', url }],
    brief: () => ({ lines, links: [look, { label: 'Enter the score', url }], toCopy: [] }),
    buttons: buttonsFor(post, 'score', notice.askedFor ?? services.clock.now()),
  };
}
