import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { buffer } from 'node:stream/consumers';

export function closer(server) {
  // An idle connection that closed just as it was used again would be a fault that nobody asked for.
  server.keepAliveTimeout = 0;
  return () => {
    server.close();
    server.closeAllConnections();
  };
}

/** A loopback server around `answer`, which gets whole requests and gives `{status, headers, body}`. */
export async function serve(answer, fault, pem = undefined) {
  const server = pem ? createSecureServer({ key: pem, cert: pem }) : createServer();
  server.on('request', async (request, response) => {
    response.sendDate = false;
    const { method, headers } = request;
    try {
      const reply = await answer({
        method,
        headers,
        url: new URL(request.url, url),
        bytes: await buffer(request),
      });
      response.writeHead(reply.status, reply.headers).end(reply.body);
    } catch (error) {
      fault(`A stand-in failed on ${method} ${request.url}: ${error.stack}`);
      response.writeHead(400).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `${pem ? 'https' : 'http'}://127.0.0.1:${server.address().port}`;
  return { url, close: closer(server) };
}
