import type { Software } from './state.ts';

type Wording = [status: number, said: string];

const everywhere = (lemmy0: string, piefed: string, lemmy1 = lemmy0): Record<Software, Wording> => ({
  lemmy0: [400, lemmy0],
  lemmy1: [400, lemmy1],
  piefed: [400, piefed],
});
const missing = (lemmy0: string, piefed: string): Record<Software, Wording> => ({
  ...everywhere(lemmy0, piefed),
  lemmy1: [404, 'not_found'],
});

const NOT_PERMITTED = 'You are not permitted to make posts in this community';
const NO_ROW = 'No row was found when one was required';

const WORDINGS = {
  wrongLogin: {
    lemmy0: [401, 'incorrect_login'],
    lemmy1: [401, 'incorrect_login'],
    piefed: [400, 'incorrect_login'],
  },
  badToken: everywhere('not_logged_in', 'incorrect_login - problem decoding bearer token'),
  noCode: everywhere('missing_totp_token', ''),
  wrongCode: everywhere('incorrect_totp_token', ''),
  siteBan: everywhere('site_ban', 'incorrect_login'),
  throttled: { lemmy0: [400, 'rate_limit_error'], lemmy1: [429, 'too_many_requests'], piefed: [429, ''] },
  banned: everywhere('banned_from_community', NOT_PERMITTED, 'person_is_banned_from_community'),
  moderatorsOnly: everywhere('only_mods_can_post_in_community', NOT_PERMITTED, 'not_a_moderator'),
  deadCommunity: everywhere('deleted', NOT_PERMITTED),
  badTitle: everywhere(
    'invalid_post_title',
    '(psycopg2.errors.StringDataRightTruncation)\n[SQL: INSERT INTO post]',
  ),
  badUrl: everywhere('invalid_url', 'Validation failed'),
  blockedUrl: everywhere('blocked_url', 'blocked.example is blocked by admin'),
  invalid: everywhere('unknown', 'Validation failed'),
  noPost: missing('couldnt_find_post', '()'),
  noCommunityId: missing('couldnt_find_community', NO_ROW),
  noCommunity: missing(
    'couldnt_find_community',
    'error - unknown community. Please wait a sec and try again.',
  ),
  notYours: everywhere('no_post_edit_allowed', 'incorrect_login'),
  deletedAlready: everywhere('couldnt_update_post', '', 'couldnt_update'),
  locked: everywhere('locked', 'Comments are disabled on this post'),
  duplicateComment: everywhere('', 'Duplicate reply'),
} satisfies Record<string, Record<Software, Wording>>;

export class Refusal extends Error {
  constructor(readonly kind: keyof typeof WORDINGS) {
    super(kind);
  }

  answerOf(software: Software): { status: number; body: unknown } {
    const [status, said] = WORDINGS[this.kind][software];
    if (software !== 'piefed') return { status, body: { error: said } };
    if (status === 429) return { status, body: '<!doctype html><title>Too many requests</title>' };
    const isMissing = this.kind === 'noPost' || this.kind === 'noCommunityId';
    return { status, body: { code: status, message: said, status: isMissing ? 'Not found' : 'Bad Request' } };
  }
}
