import { once } from 'node:events';
import { createSecureServer } from 'node:http2';
import { buffer } from 'node:stream/consumers';
import { selfSigned } from './certificate.ts';

/** The distribution as a browser meets it: over HTTP/2, where nothing limits its requests to six at a time. */
export async function startHttp2Edge({ template, answerViewer, loopback }) {
  const pem = selfSigned();
  const bucket = `https://${template.output('MediaBucket')}.s3.${template.region}.amazonaws.com`;
  const server = createSecureServer({ key: pem, cert: pem }, async (request, response) => {
    const headers = Object.fromEntries(
      Object.entries(request.headers).filter(([name]) => !name.startsWith(':')),
    );
    if (headers.origin === url) headers.origin = template.output('SiteUrl');
    const reply = await answerViewer({
      method: request.method,
      url: new URL(request.url, url),
      headers: { ...headers, 'x-forwarded-for': '198.18.255.1' },
      bytes: await buffer(request),
    });
    const policy = reply.headers['content-security-policy'].replaceAll(bucket, loopback.AWS_ENDPOINT_URL);
    response.writeHead(reply.status, { ...reply.headers, 'content-security-policy': policy }).end(reply.body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `https://localhost:${server.address().port}`;
  return { url, close: () => server.close() };
}
