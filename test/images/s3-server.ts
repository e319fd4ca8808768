import { createHash, createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const PAGE_SIZE = 2;
const hmac = (key, text) => createHmac('sha256', key).update(text).digest();
const encode = (text) =>
  encodeURIComponent(text).replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);

/** Signature Version 4 for a presigned address, worked out without the SDK. */
function isPresigned(request, url, secret) {
  const query = url.searchParams;
  const scope = query.get('X-Amz-Credential')?.split('/').slice(1);
  if (!scope) return false;
  const signedHeaders = query.get('X-Amz-SignedHeaders');
  const canonical = [
    request.method,
    url.pathname,
    [...query]
      .filter(([name]) => name !== 'X-Amz-Signature')
      .map((pair) => pair.map(encode).join('='))
      .sort()
      .join('&'),
    ...signedHeaders.split(';').map((name) => `${name}:${request.headers[name]}`),
    '',
    signedHeaders,
    'UNSIGNED-PAYLOAD',
  ].join('\n');
  const digest = createHash('sha256').update(canonical).digest('hex');
  const toSign = ['AWS4-HMAC-SHA256', query.get('X-Amz-Date'), scope.join('/'), digest].join('\n');
  return hmac(scope.reduce(hmac, `AWS4${secret}`), toSign).toString('hex') === query.get('X-Amz-Signature');
}

function listing(objects, query) {
  const after = query.get('continuation-token') ?? '';
  const keys = [...objects.keys()].filter((key) => key.startsWith(query.get('prefix')) && key > after).sort();
  const page = keys.slice(0, PAGE_SIZE);
  const next = keys.length > PAGE_SIZE ? `<NextContinuationToken>${page.at(-1)}</NextContinuationToken>` : '';
  const contents = page.map((key) => `<Contents><Key>${key}</Key></Contents>`).join('');
  return `<ListBucketResult>${contents}${next}</ListBucketResult>`;
}

/**
 * As much of one private S3 bucket as Reprise uses, on loopback. It verifies presigned addresses, but not
 * their expiry, and takes any request with an `Authorization` header for the SDK's.
 */
export async function startS3Server(credentials = { accessKeyId: 'test', secretAccessKey: 'test' }) {
  const objects = new Map<string, Buffer>();
  const failure = (status, code) => [status, `<Error><Code>${code}</Code></Error>`];
  const keyIn = (path) => decodeURIComponent(path).replace(/^\/?[^/]+\/?/, '');

  function answer(request, url, body) {
    const key = keyIn(url.pathname);
    const query = url.searchParams;
    if (request.method === 'OPTIONS') return [200];
    if (!request.headers.authorization && !isPresigned(request, url, credentials.secretAccessKey)) {
      return failure(403, 'AccessDenied');
    }
    if (query.has('x-amz-checksum-crc32')) return failure(400, 'BadDigest');
    if (query.has('list-type')) return [200, listing(objects, query)];
    if (request.method === 'DELETE') {
      objects.delete(key);
      return [204];
    }
    if (request.method === 'PUT') {
      const source = request.headers['x-amz-copy-source'];
      const bytes = source ? objects.get(keyIn(source)) : body;
      if (!bytes) return failure(404, 'NoSuchKey');
      objects.set(key, bytes);
      return [200, source && '<CopyObjectResult></CopyObjectResult>'];
    }
    const bytes = objects.get(key);
    if (!bytes) return failure(404, 'NoSuchKey');
    const last = /^bytes=0-(\d+)$/.exec(request.headers.range ?? '')?.[1];
    if (last) return [206, bytes.subarray(0, Number(last) + 1)];
    const overrides = [...query].filter(([name]) => name.startsWith('response-'));
    return [200, bytes, Object.fromEntries(overrides.map(([name, value]) => [name.slice(9), value]))];
  }

  const server = createServer(async (request, response) => {
    const [status, body, headers] = answer(request, new URL(request.url, endpoint), await buffer(request));
    const cors = {
      'access-control-allow-origin': '*',
      'access-control-allow-methods': 'GET, PUT',
      'access-control-allow-headers': '*',
    };
    response.writeHead(status, { ...cors, ...headers }).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const endpoint = `http://127.0.0.1:${server.address().port}`;

  return {
    objects,
    endpoint,
    clientConfig: { endpoint, credentials, region: 'us-east-1', forcePathStyle: true },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
