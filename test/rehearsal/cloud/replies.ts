import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';

export const json = (body, status = 200) => ({
  status,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

/** An error as both of AWS's JSON protocols carry it. */
export function refusal(status, type, message) {
  const reply = json({ __type: type, message, Message: message }, status);
  return { ...reply, headers: { ...reply.headers, 'x-amzn-errortype': type } };
}

/** Hands a request, unchanged, to the server on a loopback port. */
export const forward = (port, { method, url, headers, bytes }) =>
  new Promise((resolve, reject) => {
    const { expect: _expect, ...kept } = headers;
    const options = { host: '127.0.0.1', port, method, path: url.pathname + url.search, headers: kept };
    request(options, async (response) => {
      // The SDK would set its clock by a Date header, and these servers are not on the rehearsal's.
      const { date: _date, ...answered } = response.headers;
      resolve({ status: response.statusCode, headers: answered, body: await buffer(response) });
    })
      .on('error', reject)
      .end(bytes);
  });
