let clients = 0;

/** An address from the range kept for benchmarks, so that no two clients share a throttle. */
const freshAddress = () => `198.18.${++clients >> 8}.${clients & 255}`;

const isRaw = (body) => typeof body === 'string' || body instanceof Uint8Array || body instanceof FormData;

/** Calls the API as a script would: it keeps cookies, follows no redirect, and parses JSON answers. */
export function createClient(baseUrl, defaultHeaders = {}, { isProxied = true } = {}) {
  const cookies = new Map();
  const address = freshAddress();

  async function request(method, path, body = undefined, headers = {}) {
    const response = await fetch(new URL(path, baseUrl), {
      method,
      redirect: 'manual',
      headers: new Headers(
        Object.entries({
          ...(isProxied && { 'x-forwarded-for': address }),
          ...(cookies.size > 0 && { cookie: [...cookies].map((pair) => pair.join('=')).join('; ') }),
          ...(body !== undefined && !isRaw(body) && { 'content-type': 'application/json' }),
          ...Object.fromEntries([...new Headers(defaultHeaders), ...new Headers(headers)]),
        }),
      ),
      body: isRaw(body) ? body : JSON.stringify(body),
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = bytes.length > 0 && /json/.test(response.headers.get('content-type') ?? '');
    const text = bytes.toString();
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
      bytes,
    };
  }

  return {
    cookies,
    address,
    request,
    get: (path, headers = {}) => request('GET', path, undefined, headers),
    post: (path, body = undefined, headers = {}) => request('POST', path, body, headers),
    put: (path, body = undefined, headers = {}) => request('PUT', path, body, headers),
    delete: (path, body = undefined, headers = {}) => request('DELETE', path, body, headers),
  };
}

/** Someone at the server's own machine. */
export const localClient = (baseUrl) => createClient(baseUrl, {}, { isProxied: false });

/** For set-up steps: gives the reply, or fails with what the server said. */
export async function succeeded(pending) {
  const reply = await pending;
  if (reply.status >= 400) throw new Error(`Set-up got ${reply.status}: ${JSON.stringify(reply.body)}`);
  return reply;
}

export const PASSWORD = 'a long sample passphrase';

export async function registerAndSignIn(client, username, extra = {}) {
  const account = { username, email: `${username}@example.com`, password: PASSWORD };
  await succeeded(client.post('/api/users/registration', { ...account, ...extra }));
  await succeeded(client.post('/api/session', { username, password: PASSWORD }));
  return account;
}

/** Goes through OAuth, pressing Allow on the practice Reddit as `accountName`. */
export async function connectReddit(client, reddit, accountName) {
  const consent = await succeeded(client.get('/api/reddit/connect'));
  const back = new URL(reddit.world.approve(consent.headers.get('location'), accountName));
  return succeeded(client.get(back.pathname + back.search));
}
