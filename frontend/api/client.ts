import type { Endpoints } from '../../functions/app/routes.ts';
import type { FieldError } from '../../functions/platform/problem.ts';

/** `METHOD /path`, as the server declares it. */
export type Endpoint = keyof Endpoints;
export type ResponseOf<E extends Endpoint> = Endpoints[E]['response'];
export type BodyOf<E extends Endpoint> = Endpoints[E]['body'];
export type QueryOf<E extends Endpoint> = Endpoints[E]['query'];

type Part<Name extends string, Value> = [Value] extends [undefined]
  ? unknown
  : Record<never, never> extends Value
    ? { [Key in Name]?: Value }
    : { [Key in Name]: Value };

export type InputOf<E extends Endpoint> = Part<'params', Endpoints[E]['params']> &
  Part<'query', QueryOf<E>> &
  Part<'body', BodyOf<E>> & { headers?: Record<string, string> };

/** The input may be left out where nothing in it is required. */
export type InputArguments<E extends Endpoint, Rest extends unknown[] = []> =
  Record<never, never> extends InputOf<E> ? [input?: InputOf<E>, ...Rest] : [input: InputOf<E>, ...Rest];

interface AnyInput {
  params?: Record<string, string>;
  query?: Record<string, unknown>;
  body?: unknown;
  headers?: Record<string, string>;
}

/** The code of an error that a gateway or a proxy answered with. */
export const NOT_FROM_REPRISE = 'unavailable';

export class ApiError extends Error {
  constructor(
    /** 0 when the server could not be reached. */
    readonly status: number,
    readonly code: string,
    detail: string,
    readonly errors: FieldError[] = [],
  ) {
    super(detail);
  }
}

function addressOf(endpoint: string, { params = {}, query = {} }: AnyInput): string {
  const path = endpoint
    .slice(endpoint.indexOf(' ') + 1)
    .replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(params[name] ?? ''));
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]])),
  );
  return `${search}` ? `${path}?${search}` : path;
}

/** For links that the browser follows itself: downloads, images and redirects. */
export const apiAddress = <E extends Endpoint>(endpoint: E, ...[input]: InputArguments<E>): string =>
  addressOf(endpoint, (input ?? {}) as AnyInput);

async function errorOf(response: Response): Promise<ApiError> {
  // A proxy in front of Reprise may answer with a page of its own.
  const problem = await response.json().catch(() => ({}));
  // The API's own words for a missing session are meant for scripts.
  if (problem.code === 'not_signed_in')
    problem.detail = 'Your session had ended. Once signed in, try that again.';
  const detail = problem.detail ?? `The server answered ${response.status}. Try again in a moment.`;
  return new ApiError(response.status, problem.code ?? NOT_FROM_REPRISE, detail, problem.errors);
}

function whyUnreachable(): string {
  if (/^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname))
    return 'It is not running on this computer. Start it, then try again.';
  return navigator.onLine
    ? 'It may have stopped, or its computer may be asleep. Try again in a moment.'
    : 'This device is offline. Check your connection and try again.';
}

/** The untyped request under `api` and the hooks. */
export async function send(endpoint: string, input: object = {}, signal?: AbortSignal) {
  const { body, headers } = input as AnyInput;
  const isFile = body instanceof Blob;
  const type = isFile ? 'application/octet-stream' : 'application/json';
  const unreachable = (): never => {
    throw new ApiError(0, 'offline', `Reprise cannot be reached. ${whyUnreachable()}`);
  };
  const response = await fetch(addressOf(endpoint, input), {
    method: endpoint.slice(0, endpoint.indexOf(' ')),
    headers: { ...(body !== undefined && { 'Content-Type': type }), ...headers },
    body: isFile ? body : JSON.stringify(body),
    signal,
  }).catch(unreachable);
  if (!response.ok) throw await errorOf(response);
  const isJson = response.headers.get('Content-Type')?.includes('json');
  const data: unknown = isJson ? await response.json().catch(unreachable) : undefined;
  // The header starts with the field that it is about.
  const warning = response.headers.get('Reprise-Warning')?.replace(/^\S+: /, '');
  return { data, warning, total: Number(response.headers.get('X-Total-Count')) };
}

export async function api<E extends Endpoint>(
  endpoint: E,
  ...[input]: InputArguments<E>
): Promise<ResponseOf<E>> {
  return (await send(endpoint, input as object | undefined)).data as ResponseOf<E>;
}
