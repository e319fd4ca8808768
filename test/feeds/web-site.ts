import { createServer } from 'node:http';

/**
 * A web site on loopback. A page is text, bytes, `{ status, headers, body }` or a request handler,
 * and is found by its path with the query, or else without.
 */
export async function startSite() {
  const pages = new Map();
  const requests = [];
  const server = createServer((request, response) => {
    requests.push({ method: request.method, url: request.url, headers: request.headers });
    const page = pages.get(request.url) ?? pages.get(request.url.split('?')[0]) ?? { status: 404 };
    if (typeof page === 'function') return page(request, response);
    const {
      status = 200,
      headers,
      body,
    } = typeof page === 'string' || Buffer.isBuffer(page) ? { body: page } : page;
    response.writeHead(status, headers).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  const host = `127.0.0.1:${port}`;
  const url = (path) => `http://${host}${path}`;
  return {
    port,
    host,
    url,
    requests,
    serve(path, page) {
      pages.set(path, page);
      return url(path);
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

export const redirect = (location, status = 302) => ({ status, headers: { location } });
export const html = (body) => ({ headers: { 'content-type': 'text/html' }, body });
