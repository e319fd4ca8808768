import type { CallToolResult } from '@modelcontextprotocol/server';
import { WARNING_HEADER } from '../http/warnings.ts';
import { sha256 } from '../platform/ids.ts';
import type { Services } from '../services.ts';
import type { TokenScope } from '../values/token-scopes.ts';
import { createApp } from './create-app.ts';
import type { Arguments, Tool } from './mcp-tools.ts';

export interface Assistant {
  services: Services;
  clientAddress: string;
  /** Its `Authorization` header, which every call of a route carries again. */
  authorization: string;
  scope: TokenScope;
}

const said = (text: string, isError = false): CallToolResult => ({
  content: [{ type: 'text', text }],
  isError,
});

function requestFor(tool: Tool, input: Arguments, { services, authorization }: Assistant): Request {
  const { method, path, body } = tool.route.spec;
  const { idempotencyKey, ...rest } = input;
  const filled = path.replace(/\{(\w+)\}/g, (_, name) => {
    delete rest[name];
    // The buffer replaces half an emoji, at which the encoding would throw.
    return encodeURIComponent(Buffer.from(String(input[name])).toString());
  });
  const url = new URL(filled, services.settings.publicUrl);
  for (const [name, value] of Object.entries({ ...(!body && rest), ...tool.fixedQuery }))
    if (value !== null) url.searchParams.set(name, String(value));
  const headers = new Headers({ authorization });
  // Hashed, since not all text can stand in a header.
  if (idempotencyKey) headers.set('Idempotency-Key', sha256(JSON.stringify(idempotencyKey)));
  return new Request(url, { method, headers, body: body ? JSON.stringify(rest) : null });
}

const withoutBlanks = (_name: string, value: unknown) => (value === null || value === '' ? undefined : value);

/** Sends the request that a script would, so that it meets the same validation and guards. */
export async function callTool(tool: Tool, given: Arguments, assistant: Assistant): Promise<CallToolResult> {
  const { services, clientAddress } = assistant;
  const input = tool.complete?.(given) ?? given;
  for (const [, name = ''] of tool.route.spec.path.matchAll(/\{(\w+)\}/g)) {
    if (typeof input[name] !== 'string' || !/[^\s.]/.test(input[name]))
      return said(`${name}: This is required, as text.`, true);
  }

  const app = createApp([tool.route], { services: () => services, clientAddress: () => clientAddress });
  const response = await app.fetch(requestFor(tool, input, assistant));
  const body = response.status === 204 ? undefined : await response.json();
  const warning = response.headers.get(WARNING_HEADER);
  if (!response.ok)
    return said([(body as { detail: string }).detail, warning].filter(Boolean).join(' '), true);

  const total = Number(response.headers.get('X-Total-Count'));
  const answer = tool.shorten(body, { input, total, publicUrl: services.settings.publicUrl });
  return said(JSON.stringify({ ...answer, warning }, withoutBlanks));
}
