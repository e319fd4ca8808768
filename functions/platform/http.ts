import { request as plainRequest } from 'node:http';
import { request as secureRequest } from 'node:https';
import { SECOND } from './clock.ts';

export interface HttpRequest {
  method: 'GET' | 'POST';
  url: string;
  headers: Record<string, string>;
  body?: string | Uint8Array | undefined;
  timeout?: number;
}

export interface HttpReply {
  status: number;
  headers: Record<string, string | undefined>;
  text: string;
}

/** One request to an address that the operator configured. It never retries and follows no redirect. */
export type SendHttp = (request: HttpRequest) => Promise<HttpReply>;

export class HttpFailure extends Error {
  constructor(
    /** False only if no connection came about, which proves that the server saw nothing. */
    readonly mayHaveArrived: boolean,
    cause: unknown,
  ) {
    super(mayHaveArrived ? 'The connection broke or timed out' : 'No connection could be made', { cause });
  }
}

const TIMEOUT = 12 * SECOND;

/**
 * Node gives up on each of a host's addresses but the last after a quarter of a second. A distant host is
 * slower than that, and its last address may be IPv6, which neither Lambda nor many a home can reach.
 */
export const PATIENT_CONNECT = { autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2.5 * SECOND };

/**
 * Uses a new connection each time. A pooled one may have died while a Lambda was frozen, and a write on it
 * would fail in a way that cannot be told from a lost reply.
 */
export const sendHttp: SendHttp = ({ method, url, headers, body, timeout = TIMEOUT }) =>
  new Promise((resolve, reject) => {
    const isSecure = url.startsWith('https:');
    let connected = false;
    const fail = (cause: unknown) => reject(new HttpFailure(connected, cause));
    const options = {
      method,
      headers,
      agent: false,
      signal: AbortSignal.timeout(timeout),
      ...PATIENT_CONNECT,
    };
    const request = (isSecure ? secureRequest : plainRequest)(url, options, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('error', fail);
      response.on('end', () =>
        resolve({
          status: response.statusCode ?? 0,
          headers: Object.fromEntries(
            Object.entries(response.headers).map(([name, value]) => [name, `${value}`]),
          ),
          text: Buffer.concat(chunks).toString(),
        }),
      );
    });
    request.on('socket', (socket) =>
      socket.once(isSecure ? 'secureConnect' : 'connect', () => {
        connected = true;
      }),
    );
    request.on('error', fail);
    request.end(body);
  });
