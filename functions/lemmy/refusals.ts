const CHANGE_TITLE = 'Change the title, and give the post a new time.';
const CHANGE_LINK = 'Change the link, and give the post a new time.';
const CHANGE_TEXT = 'Change the text, and give the post a new time.';
const PICK_ANOTHER = 'Pick another community, or ask its moderators.';
const LINK_INSTEAD = 'Put the image somewhere else, and post a link to it.';

/** What a server says before it stores anything: Lemmy by a code, PieFed in prose. All else may come after. */
const REFUSALS: [said: RegExp, code: string, words: string, advice: string][] = [
  [/^(person_is_)?banned_from_community$/, 'BANNED', 'You are banned from this community', PICK_ANOTHER],
  [
    /^(only_mods_can_post_in_community|not_a_moderator)$/,
    'MODERATORS_ONLY',
    'Only its moderators may post in this community',
    PICK_ANOTHER,
  ],
  [/^You are not permitted to /, 'NOT_PERMITTED', 'You are not permitted to post there', PICK_ANOTHER],
  [
    /^(deleted|removed|couldnt_find_community)$/,
    'GONE',
    'The community or the post is gone',
    'Pick another community.',
  ],
  [/^site_ban$/, 'SITE_BAN', 'Your account is banned from the server', 'Ask the server’s admins.'],
  [/^invalid_post_title$/, 'BAD_TITLE', 'The title is not allowed', CHANGE_TITLE],
  [/^invalid_body_field$/, 'BAD_TEXT', 'The text is too long', CHANGE_TEXT],
  [
    /^(invalid_url|invalid_url_scheme|url_length_overflow)$/,
    'BAD_URL',
    'The link is not allowed',
    CHANGE_LINK,
  ],
  [/^blocked_url$| is blocked by admin$/, 'BLOCKED_URL', 'The server blocks links to that site', CHANGE_LINK],
  [/^slurs$/, 'FILTERED_WORD', 'It has a word that the server forbids', 'Reword it, and give it a new time.'],
  [
    /^language_not_allowed$/,
    'LANGUAGE',
    'The community does not allow its language',
    'Add the community’s language to your settings on the server.',
  ],
  [/^nsfw_not_allowed$/, 'NSFW', 'The server allows no NSFW posts', 'Post it from another server.'],
  [/^locked$|^Comments are disabled/, 'LOCKED', 'The post is locked', 'Ask its moderators.'],
  [
    /^(Banned from commenting|Blocked phrase in comment|Gif comment ignored|Low quality reply)/,
    'COMMENT',
    'The server does not take this comment',
    'Reword it, or ask its admins.',
  ],
  [
    /^Validation failed$/,
    'INVALID',
    'One of its fields is not allowed',
    'Change it, and give it a new time.',
  ],
  [/^image_upload_disabled$/, 'NO_UPLOADS', 'The server takes no images', LINK_INSTEAD],
  [/^quota_exceeded$/, 'QUOTA', 'Your space for images on the server is full', LINK_INSTEAD],
];

export function refusalFor(said: string) {
  const found = REFUSALS.find(([pattern]) => pattern.test(said));
  return found && { code: found[1], words: found[2], advice: found[3] };
}

export const IMAGE_REFUSED = { code: 'BAD_IMAGE', advice: `Try a smaller image. ${LINK_INSTEAD}` };
