import { gzipSync } from 'node:zlib';
import { Problem } from '../problem.ts';

const MEGABYTE = 2 ** 20;
/** Lambda returns 6 MB. Base64 adds a third to a body, and escaping can double it. */
const MOST = { compressed: 4.4 * MEGABYTE, plain: 2.9 * MEGABYTE };
const WORTH_COMPRESSING = MEGABYTE / 4;

/** Compresses a large answer, such as an export, and refuses one with which the function would crash. */
export async function fitAnswer(response: Response, acceptEncoding = ''): Promise<Response> {
  if (!response.body) return response;
  const bytes = new Uint8Array(await response.arrayBuffer());
  const compresses = bytes.length >= WORTH_COMPRESSING && acceptEncoding.includes('gzip');
  const body = compresses ? gzipSync(bytes) : bytes;
  if (body.length > (compresses ? MOST.compressed : MOST.plain)) {
    const cure = compresses
      ? 'Ask for less at a time.'
      : 'Send Accept-Encoding: gzip, or ask for less at a time.';
    throw new Problem(413, 'answer_too_large', `The answer is too large for this server to send. ${cure}`);
  }
  const fitted = new Response(body, response);
  if (compresses) {
    fitted.headers.set('Content-Encoding', 'gzip');
    fitted.headers.delete('Content-Length');
  }
  return fitted;
}
