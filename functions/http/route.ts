import type { Context } from 'hono';
import type * as z from 'zod';
import type { Saved } from '../platform/table/records.ts';
import type { Services } from '../services.ts';
import type { User } from '../users/user.ts';
import type { TokenScope } from '../values/token-scopes.ts';

/**
 * Who may call a route. `user` is a session or an API token, and `session` a session only. A `signed` route
 * checks a token in its own address, so it needs no session and may be called from another site.
 */
export type Access = 'public' | 'signed' | 'user' | 'session' | 'admin';

/** The API token that a request came with. */
export interface UsedToken {
  id: string;
  scope: TokenScope;
}

/** One declaration gives a route its validation, its guard, its OpenAPI entry and its type in the web app. */
export interface RouteSpec {
  method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  /** With parameters in braces: `/api/scheduledPosts/{id}`. */
  path: string;
  summary: string;
  access: Access;
  /**
   * The least that an API token needs; the default is `full`. A `read` route changes nothing, a `drafts` route can
   * get nothing posted, and neither shows a limited token a signed link or a secret.
   */
  scope?: 'read' | 'drafts';
  query?: z.ZodObject;
  /** A JSON body. An empty body reads as `{}`. */
  body?: z.ZodType;
  /** A body of raw bytes, in place of JSON. With `isReadByRoute`, the route reads it and keeps the limit. */
  upload?: { maxBytes: number; types: readonly string[]; isReadByRoute?: true };
  /** Request headers that the route reads, with their meaning. */
  headers?: Record<string, string>;
  /** The default is 200, or 204 for a route that answers nothing. */
  status?: 200 | 201 | 202 | 302;
  /** For the OpenAPI document: refusals that do not follow from the rest of this declaration. */
  refusals?: readonly (409 | 410 | 415)[];
  response?: z.ZodType;
  /** The media type of an answer that is not JSON. Such a route, like a redirect, returns a `Response`. */
  produces?: string;
}

export type ParamsOf<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Record<Name, string> & ParamsOf<Rest>
  : unknown;

export interface RouteInput<Spec extends RouteSpec> {
  services: Services;
  user: Spec['access'] extends 'public' | 'signed' ? undefined : Saved<User>;
  /** `undefined` for a session. */
  token: UsedToken | undefined;
  params: ParamsOf<Spec['path']>;
  query: Spec extends { query: z.ZodType } ? z.output<Spec['query']> : undefined;
  body: Spec extends { body: z.ZodType }
    ? z.output<Spec['body']>
    : Spec extends { upload: { isReadByRoute?: undefined; maxBytes: number } }
      ? Uint8Array
      : undefined;
  clientAddress: string;
  /** For headers and cookies. */
  http: Context;
}

type Answer<Spec extends RouteSpec> = Spec extends { response: z.ZodType }
  ? Promise<z.output<Spec['response']>>
  : Spec extends { produces: string } | { status: 302 }
    ? Promise<Response>
    : Promise<void>;

export interface Route<Spec extends RouteSpec = RouteSpec> {
  spec: Spec;
  /** Its input has passed `spec`, which is more than a list of different routes can say in types. */
  handle: (input: Record<keyof RouteInput<RouteSpec>, unknown>) => Promise<unknown>;
}

export function route<const Spec extends RouteSpec>(
  spec: Spec,
  handle: (input: RouteInput<Spec>) => NoInfer<Answer<Spec>>,
): Route<Spec> {
  return { spec, handle: handle as Route['handle'] };
}

export const statusOf = (spec: RouteSpec) => spec.status ?? (spec.response || spec.produces ? 200 : 204);

/** Routes by `METHOD /path`, each with what a client sends and gets. */
export type EndpointsOf<Routes extends readonly Route[]> = {
  [Spec in Routes[number]['spec'] as `${Spec['method']} ${Spec['path']}`]: {
    params: ParamsOf<Spec['path']>;
    query: Spec extends { query: z.ZodType } ? z.input<Spec['query']> : undefined;
    body: Spec extends { body: z.ZodType }
      ? z.input<Spec['body']>
      : Spec extends { upload: object }
        ? Blob
        : undefined;
    response: Spec extends { response: z.ZodType } ? z.output<Spec['response']> : undefined;
  };
};
