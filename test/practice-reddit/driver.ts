import { startPracticeReddit } from '../../infra/practice-reddit/server.ts';
import { manualClock } from '../support/clock.ts';

export const CALLBACK = 'http://localhost:3000/api/reddit/callback';
const SCOPES = 'identity submit edit read history flair privatemessages';

/** A practice Reddit and plain HTTP calls to it, so that its tests do not lean on the product's client. */
export async function drivePracticeReddit(options = {}) {
  const clock = manualClock();
  const client = { clientId: 'app', clientSecret: 'secret', redirectUri: CALLBACK };
  const reddit = await startPracticeReddit({ clock, ...client, ...options });

  async function send(path, { form, json, ...init } = {}) {
    const body = form ? new URLSearchParams(form) : json ? JSON.stringify(json) : init.body;
    const response = await fetch(new URL(path, reddit.url), {
      method: body ? 'POST' : 'GET',
      redirect: 'manual',
      body,
      headers: { ...(json && { 'content-type': 'application/json' }), ...init.headers },
    });
    const headers = Object.fromEntries(response.headers);
    const text = await response.text();
    const isJson = text && headers['content-type']?.includes('json');
    return { status: response.status, headers, body: isJson ? JSON.parse(text) : text };
  }

  const authorizeUrl = (changes = {}) =>
    `${reddit.url}/api/v1/authorize?${new URLSearchParams({
      client_id: 'app',
      response_type: 'code',
      state: 'a&b',
      redirect_uri: CALLBACK,
      scope: SCOPES,
      duration: 'permanent',
      ...changes,
    })}`;

  const asClient = (path, form, secret = 'secret') =>
    send(path, { form, headers: { authorization: `Basic ${btoa(`app:${secret}`)}` } });

  const redeem = (callback, redirect_uri = CALLBACK) =>
    asClient('/api/v1/access_token', {
      grant_type: 'authorization_code',
      code: new URL(callback).searchParams.get('code'),
      redirect_uri,
    });

  const refresh = (refresh_token, secret) =>
    asClient('/api/v1/access_token', { grant_type: 'refresh_token', refresh_token }, secret);

  function withTokens(tokens) {
    const headers = { authorization: `Bearer ${tokens.access_token}`, 'user-agent': 'driver' };
    const raw = (path) => `${path}${path.includes('?') ? '&' : '?'}raw_json=1`;
    const post = (path, form) => send(raw(path), { headers, form: { api_type: 'json', ...form } });
    const lease = (mimetype = 'image/png') => post('/api/media/asset.json', { filepath: 'a.png', mimetype });
    return {
      tokens,
      post,
      lease,
      get: (path) => send(raw(path), { headers }),
      getEscaped: (path) => send(path, { headers }),
      submit: (form = {}) => post('/api/submit', { sr: 'test', kind: 'self', title: 'Hello', ...form }),
      submitGallery: (ids, fields = {}) =>
        send(raw('/api/submit_gallery_post.json'), {
          headers,
          json: {
            api_type: 'json',
            sr: 'test',
            title: 'Hello',
            items: ids.map((media_id) => ({ media_id })),
            ...fields,
          },
        }),
      async uploadImage(bytes = 'pixels') {
        const { args, asset } = (await lease()).body;
        await upload(args, bytes);
        return { id: asset.asset_id, url: `http:${args.action}/${asset.asset_id}` };
      },
    };
  }

  function upload({ action, fields }, bytes, headers = {}) {
    const body = new FormData();
    for (const { name, value } of fields) body.append(name, value);
    body.append('file', new Blob([bytes]), 'a.png');
    return send(`http:${action}`, { body, headers });
  }

  const connect = async (account = 'practice_user', changes = {}) =>
    withTokens((await redeem(reddit.world.approve(authorizeUrl(changes), account))).body);

  return { ...reddit, clock, send, authorizeUrl, asClient, redeem, refresh, withTokens, upload, connect };
}

export const children = (reply) => reply.body.data.children.map((child) => child.data);
