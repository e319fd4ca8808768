import type { Tool as ListedTool } from '@modelcontextprotocol/server';
import * as z from 'zod';
import { scopeOf } from '../http/scopes.ts';
import { covers, type TokenScope } from '../values/token-scopes.ts';
import { TOOLS, type Tool } from './mcp-tools.ts';

const shapeOf = (schema: z.ZodType | undefined) => (schema instanceof z.ZodObject ? schema.shape : {});

const PARAMETERS: Record<string, string> = {
  id: 'The post’s id.',
  name: 'The subreddit, or a community as name@host.',
};

type Field = z.core.JSONSchema._JSONSchema;

/** A field's first form, which is its usual one. Models, and some clients, do badly with nested choices. */
function plainField(field: Field, isClearable: boolean): Field {
  if (typeof field === 'boolean') return field;
  const { anyOf: [first] = [], ...rest } = field;
  if (first) return plainField({ ...first, ...rest }, isClearable);
  const [type] = [field.type ?? []].flat();
  if (!type || !isClearable) return { ...field, type };
  return { ...field, type: [type, 'null'], ...(field.enum && { enum: [...field.enum, null] }) };
}

/** The route's path parameters, and its query or its body, as one object. */
function inputSchemaOf(
  { route: { spec }, fields, fixedQuery = {}, onlyWithFullScope = [] }: Tool,
  scope: TokenScope,
) {
  const parameters = [...spec.path.matchAll(/\{(\w+)\}/g)].map(([, name = '']) => [
    name,
    z.string().meta({ description: PARAMETERS[name] }),
  ]);
  const shape = { ...Object.fromEntries(parameters), ...shapeOf(spec.body ?? spec.query), ...fields };
  const hidden = [...Object.keys(fixedQuery), ...(scope === 'full' ? [] : onlyWithFullScope)];
  for (const name of hidden) delete shape[name];
  const { $schema: _, ...schema } = z.toJSONSchema(z.object(shape), {
    io: 'input',
    override({ jsonSchema }) {
      // A model reads all this in every conversation, so what tells it nothing is left out.
      if (jsonSchema.format === 'date-time') delete jsonSchema.pattern;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  const properties = Object.entries(schema.properties ?? {}).map(([name, field]) => [
    name,
    plainField(field, spec.method === 'PUT' && !schema.required?.includes(name)),
  ]);
  return { ...schema, properties: Object.fromEntries(properties) } as ListedTool['inputSchema'];
}

function describe(tool: Tool, scope: TokenScope): ListedTool {
  const { spec } = tool.route;
  const isReadOnly = scopeOf(spec) === 'read';
  return {
    name: tool.name,
    description: scope === 'full' ? tool.description : (tool.limitedDescription ?? tool.description),
    inputSchema: inputSchemaOf(tool, scope),
    annotations: {
      readOnlyHint: isReadOnly,
      destructiveHint: spec.method === 'PUT' || spec.method === 'DELETE',
      idempotentHint: isReadOnly || spec.method !== 'POST',
      openWorldHint: tool.readsOutside ?? (!isReadOnly && scope === 'full'),
    },
  };
}

/** Only those that a token of this scope may use. */
export const listTools = (scope: TokenScope): ListedTool[] =>
  TOOLS.filter(({ route }) => covers(scope, scopeOf(route.spec))).map((tool) => describe(tool, scope));
