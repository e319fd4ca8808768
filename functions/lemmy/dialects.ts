export type DialectName = 'lemmy0' | 'lemmy1' | 'piefed';

/** A server counts each kind of call against a limit of its own. */
export type Allowance = 'post' | 'comment' | 'upload' | 'signIn' | 'search' | 'other';

export interface Call {
  method: 'GET' | 'POST' | 'DELETE';
  path: string;
  query?: Record<string, string | number | boolean | undefined>;
  json?: object;
  file?: { field: string; name: string; type: string; bytes: Uint8Array };
  allowance?: Allowance;
}

interface Submission {
  title: string;
  community_id: number;
  url: string | undefined;
  body: string | undefined;
  alt_text: string | undefined;
  nsfw: true | undefined;
}

type File = Omit<NonNullable<Call['file']>, 'field'>;

/** How one version of one program spells each call. No call names a language: its number differs by server. */
export interface Dialect {
  network: 'lemmy' | 'piefed';
  signIn(username: string, password: string, code: string | undefined): Call;
  signOut: Call | undefined;
  me: Call;
  community(name: string): Call;
  search(words: string): Call;
  upload(file: File): Call;
  submit(submission: Submission): Call;
  post(id: number): Call;
  delete(id: number): Call;
  comment(postId: number, text: string): Call;
  comments(postId: number): Call;
  ownPosts(personId: number, communityId: number): Call;
  topPosts(communityId: number, page: string | undefined): Call;
}

/** The most that Lemmy allows. */
export const PAGE_SIZE = 50;
const YEAR_IN_SECONDS = 365 * 24 * 60 * 60;
const [V3, V4, ALPHA] = ['/api/v3', '/api/v4', '/api/alpha'];
const limit = PAGE_SIZE;

const get = (path: string, query: Call['query'] = {}, allowance: Allowance = 'other'): Call => ({
  method: 'GET',
  path,
  query,
  allowance,
});
const post = (path: string, json: object, allowance: Allowance = 'other'): Call => ({
  method: 'POST',
  path,
  json,
  allowance,
});
const upload =
  (path: string, field: string) =>
  (file: File): Call => ({ method: 'POST', path, file: { ...file, field }, allowance: 'upload' });
const search = (prefix: string) => (q: string) =>
  get(`${prefix}/search`, { q, type_: 'Communities', sort: 'TopAll', limit: 10 }, 'search');

export const DIALECTS: Record<DialectName, Dialect> = {
  lemmy0: {
    network: 'lemmy',
    signIn: (username_or_email, password, totp_2fa_token) =>
      post(`${V3}/user/login`, { username_or_email, password, totp_2fa_token }, 'signIn'),
    signOut: { method: 'POST', path: `${V3}/user/logout` },
    me: get(`${V3}/site`),
    community: (name) => get(`${V3}/community`, { name }),
    search: search(V3),
    upload: upload('/pictrs/image', 'images[]'),
    submit: ({ title, ...rest }) => post(`${V3}/post`, { name: title, ...rest }, 'post'),
    post: (id) => get(`${V3}/post`, { id }),
    delete: (post_id) => post(`${V3}/post/delete`, { post_id, deleted: true }),
    comment: (post_id, content) => post(`${V3}/comment`, { post_id, content }, 'comment'),
    comments: (post_id) => get(`${V3}/comment/list`, { post_id, type_: 'All', sort: 'Old', limit }),
    ownPosts: (person_id, community_id) => get(`${V3}/user`, { person_id, community_id, sort: 'New', limit }),
    topPosts: (community_id, page_cursor) =>
      get(`${V3}/post/list`, {
        community_id,
        sort: 'TopYear',
        show_read: true,
        show_nsfw: true,
        limit,
        page_cursor,
      }),
  },
  lemmy1: {
    network: 'lemmy',
    // Without `stay_logged_in` the token lasts a week.
    signIn: (username_or_email, password, totp_2fa_token) =>
      post(
        `${V4}/account/auth/login`,
        { username_or_email, password, totp_2fa_token, stay_logged_in: true },
        'signIn',
      ),
    signOut: { method: 'POST', path: `${V4}/account/auth/logout` },
    me: get(`${V4}/account`),
    community: (name) => get(`${V4}/community`, { name }),
    search: (search_term) =>
      get(`${V4}/community/list`, { search_term, type_: 'all', sort: 'subscribers', limit: 10 }, 'search'),
    upload: upload(`${V4}/image`, 'images[]'),
    submit: ({ title, ...rest }) => post(`${V4}/post`, { name: title, ...rest }, 'post'),
    post: (id) => get(`${V4}/post`, { id }),
    delete: (post_id) => ({ method: 'DELETE', path: `${V4}/post`, json: { post_id, deleted: true } }),
    comment: (post_id, content) => post(`${V4}/comment`, { post_id, content }, 'comment'),
    comments: (post_id) => get(`${V4}/comment/list`, { post_id, type_: 'all', sort: 'old', limit }),
    ownPosts: (person_id, community_id) =>
      get(`${V4}/person/content`, { person_id, community_id, type_: 'posts', limit }),
    topPosts: (community_id, page_cursor) =>
      get(`${V4}/post/list`, {
        community_id,
        sort: 'top',
        time_range_seconds: YEAR_IN_SECONDS,
        show_read: true,
        show_nsfw: true,
        limit,
        page_cursor,
      }),
  },
  piefed: {
    network: 'piefed',
    signIn: (username, password) => post(`${ALPHA}/user/login`, { username, password }, 'signIn'),
    signOut: undefined,
    me: get(`${ALPHA}/user/me`),
    community: (name) => get(`${ALPHA}/community`, { name }),
    search: search(ALPHA),
    upload: upload(`${ALPHA}/upload/image`, 'file'),
    submit: (submission) => post(`${ALPHA}/post`, submission, 'post'),
    post: (id) => get(`${ALPHA}/post`, { id }),
    delete: (post_id) => post(`${ALPHA}/post/delete`, { post_id, deleted: true }),
    comment: (post_id, body) => post(`${ALPHA}/comment`, { post_id, body }, 'comment'),
    comments: (post_id) => get(`${ALPHA}/comment/list`, { post_id, sort: 'Old', limit }),
    // Given a community as well, it would ignore the person.
    ownPosts: (person_id) => get(`${ALPHA}/post/list`, { person_id, sort: 'New', limit, nsfw: 'Include' }),
    topPosts: (community_id, page) =>
      get(`${ALPHA}/post/list`, { community_id, sort: 'TopYear', limit, page, nsfw: 'Include' }),
  },
};

/** Where Lemmy 0.19 shows what it leaves out of a person's posts. */
export const lemmy0Extras = {
  removals: (other_person_id: number, community_id: number) =>
    get(`${V3}/modlog`, { other_person_id, community_id, type_: 'ModRemovePost', limit }),
  unfiltered: (community_id: number) =>
    get(`${V3}/post/list`, { community_id, sort: 'New', show_nsfw: true, show_read: true, limit }),
};
