import type { RouteSpec } from '../http/route.ts';

interface Refusal {
  status: number;
  name: string;
  meaning: string;
  /** A route can also name the status in its `refusals`. */
  follows?: (spec: RouteSpec) => boolean;
}

const hasBody = ({ body, upload }: RouteSpec) => Boolean(body ?? upload);
const changes = ({ method, scope }: RouteSpec) => method !== 'GET' && scope !== 'read';
const namesSomething = ({ path, query }: RouteSpec) => path.includes('{') || Boolean(query?.shape.id);

export const REFUSALS: Refusal[] = [
  {
    status: 400,
    name: 'BadRequest',
    meaning: 'The input is wrong, or past a limit. `errors` names the fields.',
    follows: (spec) => hasBody(spec) || changes(spec) || namesSomething(spec) || Boolean(spec.query),
  },
  {
    status: 401,
    name: 'Unauthorized',
    meaning: 'The session, API token or password is missing or wrong.',
    follows: ({ access, path }) => path === '/api/session' || (access !== 'public' && access !== 'signed'),
  },
  {
    status: 403,
    name: 'Forbidden',
    meaning: 'It is another user’s, the caller or its token may not do this, or it came from another site.',
    follows: ({ access, method }) => access !== 'public' || method !== 'GET',
  },
  { status: 404, name: 'NotFound', meaning: 'There is no such thing.', follows: namesSomething },
  { status: 409, name: 'Conflict', meaning: 'It does not fit the present state.', follows: changes },
  {
    status: 410,
    name: 'Gone',
    meaning: 'The signed link has expired.',
    follows: ({ access }) => access === 'signed',
  },
  { status: 413, name: 'TooLarge', meaning: 'The body is too large.', follows: hasBody },
  { status: 415, name: 'UnsupportedType', meaning: 'The content is not of a type that is taken.' },
  {
    status: 422,
    name: 'KeyReused',
    meaning: 'The `Idempotency-Key` was used for another request.',
    follows: ({ headers = {} }) => 'Idempotency-Key' in headers,
  },
  // On AWS the gateway throttles every route.
  { status: 429, name: 'TooManyRequests', meaning: 'Wait, as `Retry-After` says.', follows: () => true },
];

export const refusalsOf = (spec: RouteSpec): Refusal[] =>
  REFUSALS.filter(({ status, follows }) => follows?.(spec) || spec.refusals?.some((own) => own === status));
