import { MAX_JSON_BYTES } from '../http/input.ts';
import { route } from '../http/route.ts';
import { Problem } from '../platform/problem.ts';

export const mcpRoute = route(
  {
    method: 'POST',
    path: '/api/mcp',
    summary: 'The Model Context Protocol, over Streamable HTTP, for an assistant that holds an API token',
    access: 'user',
    // Each tool calls its own route, which checks the scope again.
    scope: 'read',
    upload: { maxBytes: MAX_JSON_BYTES, types: ['application/json'], isReadByRoute: true },
    refusals: [415],
    produces: 'application/json',
  },
  async ({ services, user, token, clientAddress, http }) => {
    if (!token) {
      http.header('WWW-Authenticate', 'Bearer');
      throw new Problem(401, 'token_required', 'Send an API token as "Authorization: Bearer TOKEN".');
    }
    const { answerMcp } = await import('./mcp-server.ts');
    const authorization = http.req.header('Authorization') ?? '';
    const response = await answerMcp(http.req.raw, user, {
      services,
      clientAddress,
      authorization,
      scope: token.scope,
    });
    return http.newResponse(response.body, response);
  },
);
