import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { compress } from 'hono/compress';

const FILE_NAME = /\.\w+$/;

/** Serves the built web app. An address that names no file is one of the app's own pages. */
export function webApp(root: string): Hono {
  const files = serveStatic({
    root,
    rewriteRequestPath: (path) => (FILE_NAME.test(path) ? path : '/index.html'),
  });
  return new Hono().get(
    '*',
    compress(),
    async (http, next) => {
      await next();
      // An asset's name holds a hash of its content.
      const isForever = http.res.ok && http.req.path.startsWith('/assets/');
      http.header('Cache-Control', isForever ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
    files,
  );
}
