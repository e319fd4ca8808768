import { STATUS_CODES } from 'node:http';
import * as z from 'zod';
import { needsSession } from '../accounts/authenticate.ts';
import { accountSchema } from '../accounts/fields.ts';
import { cookieOf } from '../accounts/sessions.ts';
import { feedViewSchema } from '../feeds/feed-view.ts';
import { type Route, type RouteSpec, statusOf } from '../http/route.ts';
import { postViewSchema } from '../posts/view.ts';
import { repeatViewSchema } from '../repeats/view.ts';
import type { Settings } from '../services.ts';

const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  code: z.string().describe('Stable; branch on this.'),
  detail: z.string().describe('Says what to change.'),
  errors: z.array(z.object({ field: z.string(), message: z.string() })),
});

const PAGING_HEADERS = {
  'X-Total-Count': { description: 'Entries on all pages.', schema: { type: 'integer' } },
  Link: { description: 'RFC 8288 links to other pages.', schema: { type: 'string' } },
  PAGING_INFO: { description: 'The totals, and the next and previous page.', schema: { type: 'string' } },
};

/** Answers that many routes share, so that a generated client has one type for each. */
const NAMED = Object.entries({
  Account: accountSchema,
  Post: postViewSchema,
  Repeat: repeatViewSchema,
  Site: feedViewSchema,
});

function jsonSchemaOf(schema: z.ZodType, io: 'input' | 'output', { isDefinition = false } = {}) {
  const { $schema: _, ...described } = z.toJSONSchema(schema, {
    io,
    override({ zodSchema, jsonSchema }) {
      const name = NAMED.find(([, named]) => named === zodSchema)?.[0];
      if (name && !(isDefinition && Object.is(zodSchema, schema))) {
        for (const keyword of Object.keys(jsonSchema)) delete jsonSchema[keyword];
        jsonSchema.$ref = `#/components/schemas/${name}`;
      }
      // Answers may gain fields, which must not break a generated client.
      if (io === 'output' && jsonSchema.additionalProperties === false)
        delete jsonSchema.additionalProperties;
      if (jsonSchema.format === 'date-time') delete jsonSchema.pattern;
    },
  });
  return described;
}

function parametersOf({ path, query, headers = {} }: RouteSpec) {
  const text = { type: 'string' };
  const { properties = {}, required = [] } = query ? jsonSchemaOf(query, 'input') : {};
  return [
    ...[...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => ({
      name,
      in: 'path',
      required: true,
      schema: text,
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: 'query',
      required: required.includes(name),
      schema,
    })),
    ...Object.entries(headers).map(([name, description]) => ({
      name,
      in: 'header',
      description,
      schema: text,
    })),
  ];
}

function requestBodyOf({ body, upload }: RouteSpec) {
  if (upload) {
    const content = Object.fromEntries(upload.types.map((type) => [type, {}]));
    return { required: true, description: `The file’s bytes, at most ${upload.maxBytes}.`, content };
  }
  if (!body) return undefined;
  const content = { 'application/json': { schema: jsonSchemaOf(body, 'input') } };
  return { required: !body.safeParse({}).success, content };
}

function successOf(spec: RouteSpec) {
  const { response, produces, method } = spec;
  const content = response
    ? { 'application/json': { schema: jsonSchemaOf(response, 'output') } }
    : produces && { [produces]: {} };
  const headers = method === 'GET' && response instanceof z.ZodArray ? PAGING_HEADERS : undefined;
  return { description: STATUS_CODES[statusOf(spec)], headers, content };
}

function securityOf({ access, method }: RouteSpec) {
  if (access === 'public' || access === 'signed') return [];
  return needsSession(access, method) ? [{ session: [] }] : [{ session: [] }, { apiToken: [] }];
}

const NOTES: Partial<Record<RouteSpec['access'], string>> = {
  admin: 'Only for admins.',
  signed: 'The signed token in the address is the authority.',
};

function operationOf(spec: RouteSpec) {
  const words =
    spec.path
      .replaceAll('{', 'by/')
      .match(/[a-z0-9]+/gi)
      ?.slice(1) ?? [];
  const capitalised = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1));
  return {
    operationId: spec.method.toLowerCase() + capitalised.join(''),
    summary: spec.summary,
    description: NOTES[spec.access],
    tags: words.slice(0, 1),
    security: securityOf(spec),
    parameters: parametersOf(spec),
    requestBody: requestBodyOf(spec),
    responses: { [statusOf(spec)]: successOf(spec), default: { $ref: '#/components/responses/Problem' } },
  };
}

/** Made from the declarations that validate requests and shape answers, so it cannot drift from them. */
export function describeApi(settings: Settings, routes: readonly Route[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const { spec } of routes)
    paths[spec.path] = { ...paths[spec.path], [spec.method.toLowerCase()]: operationOf(spec) };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Reprise',
      version: '1',
      description: 'Schedule Reddit posts. Answers may gain fields, and their enumerations may gain values.',
      license: { name: 'MIT', identifier: 'MIT' },
    },
    servers: [{ url: settings.publicUrl }],
    paths,
    components: {
      schemas: Object.fromEntries(
        NAMED.map(([name, schema]) => [name, jsonSchemaOf(schema, 'output', { isDefinition: true })]),
      ),
      securitySchemes: {
        session: { type: 'apiKey', in: 'cookie', name: cookieOf(settings).name },
        apiToken: { type: 'http', scheme: 'bearer' },
      },
      responses: {
        Problem: {
          description: 'An RFC 9457 problem.',
          content: { 'application/problem+json': { schema: jsonSchemaOf(problemSchema, 'output') } },
        },
      },
    },
  };
}
