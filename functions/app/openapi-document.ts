import { STATUS_CODES } from 'node:http';
import * as z from 'zod';
import { needsSession } from '../accounts/authenticate.ts';
import { accountSchema } from '../accounts/fields.ts';
import { cookieOf } from '../accounts/sessions.ts';
import { feedViewSchema } from '../feeds/feed-view.ts';
import { type Route, type RouteSpec, statusOf } from '../http/route.ts';
import { scopeOf } from '../http/scopes.ts';
import { postViewSchema } from '../posts/view.ts';
import { repeatViewSchema } from '../repeats/view.ts';
import type { Settings } from '../services.ts';
import { REFUSALS, refusalsOf } from './openapi-refusals.ts';

const fieldErrorsSchema = z.array(z.object({ field: z.string(), message: z.string() }));

const problemSchema = z.object({
  title: z.string(),
  status: z.int(),
  code: z.string().describe('Stable; branch on this.'),
  detail: z.string().describe('Says what to change.'),
  errors: fieldErrorsSchema,
  warnings: fieldErrorsSchema
    .optional()
    .describe('Fields that were ignored, but look like a slip for a known one.'),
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
  Problem: problemSchema,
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
    const content = Object.fromEntries(
      upload.types.map((type) => [type, { schema: { type: 'string', format: 'binary' } }]),
    );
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

function noteOn(spec: RouteSpec): string | undefined {
  if (spec.access === 'admin') return 'Only for admins.';
  if (spec.access === 'signed') return 'The signed token in the address is the authority.';
  return spec.access === 'user' ? `An API token needs at least the scope \`${scopeOf(spec)}\`.` : undefined;
}

const responseNamed = (name: string) => ({ $ref: `#/components/responses/${name}` });

const problemAnswer = (description: string) => ({
  description,
  content: { 'application/problem+json': { schema: { $ref: '#/components/schemas/Problem' } } },
});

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
    description: noteOn(spec),
    tags: words.slice(0, 1),
    security: securityOf(spec),
    parameters: parametersOf(spec),
    requestBody: requestBodyOf(spec),
    responses: {
      [statusOf(spec)]: successOf(spec),
      ...Object.fromEntries(refusalsOf(spec).map(({ status, name }) => [status, responseNamed(name)])),
      default: responseNamed('Problem'),
    },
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
      description:
        'Schedule Reddit posts. Answers may gain fields, and their enumerations may gain values. An ignored field that looks like a slip for a known one is named in the `Reprise-Warning` header, and in `warnings` where the answer is an object.',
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
        ...Object.fromEntries(REFUSALS.map(({ name, meaning }) => [name, problemAnswer(meaning)])),
        Problem: problemAnswer('An RFC 9457 problem.'),
      },
    },
  };
}
