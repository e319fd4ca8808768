const ADVICE: [RegExp, string][] = [
  [/^(SUBREDDIT_NOEXIST|BAD_SR_NAME|SUBREDDIT_REQUIRED)$/, 'Check the subreddit’s name'],
  [/^HTTP 40[34]$/, 'The subreddit may be private or banned. Pick another'],
  [/^SUBREDDIT_NOTALLOWED/, 'Ask the moderators for access, or pick another subreddit'],
  [
    /^(NO_LINKS|NO_SELFS|NO_IMAGES|NO_VIDEOS|GALLERIES_DISABLED)$/,
    'Change the kind of post, or the subreddit',
  ],
  [/^(ALREADY_SUB|SUBMIT_VALIDATION_REPOST)$/, 'The link is already there. Pick another subreddit'],
  [/^(NO_URL|BAD_URL|DOMAIN_BANNED|SUBMIT_VALIDATION_LINK)/, 'Use another link'],
  [/FLAIR/, 'Pick one of the subreddit’s flairs'],
  [/^SUBMIT_VALIDATION_/, 'Change the post to meet the subreddit’s requirements'],
  [/CROSSPOST/, 'Check the original post, or submit its link instead'],
  [
    /^(USER_REQUIRED|IN_TIMEOUT|BAD_CAPTCHA)$/,
    'Check your account on Reddit, or switch this post to a reminder',
  ],
  [/^IMAGE_/, 'Replace the image'],
];

export const isKnownRefusal = (code: string): boolean =>
  !code.startsWith('HTTP') && ADVICE.some(([pattern]) => pattern.test(code));

export function adviceFor(code: string): string {
  const advice = ADVICE.find(([pattern]) => pattern.test(code))?.[1] ?? 'Edit the post';
  return `${advice}, then give it a new time to try again.`;
}
