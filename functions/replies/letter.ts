import { excerpt, type Letter } from '../notifications/mail-layout.ts';
import type { Reply } from './inbox.ts';

const MOST_SHOWN = 20;
const MAX_TEXT = 1000;

export function repliesLetter(replies: Reply[], siteUrl: string): Letter {
  const unshown = replies.length - MOST_SHOWN;
  return {
    subject: 'New Post Replies',
    blocks: [
      `You have ${replies.length} unread post ${replies.length === 1 ? 'reply' : 'replies'}.`,
      ...replies
        .slice(0, MOST_SHOWN)
        .flatMap(({ author, postTitle, text, path, account }) => [
          `${author} replied on your post ${postTitle} : ${excerpt(text, MAX_TEXT)}`,
          { link: `Answer on Reddit${account ? ` as u/${account}` : ''}`, url: `${siteUrl}${path}` },
        ]),
      unshown > 0 && `Your inbox has ${unshown} more.`,
      { button: 'Open your Reddit inbox', url: `${siteUrl}/message/unread` },
    ],
  };
}
