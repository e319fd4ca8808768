import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';

/** The official MCP client. `mode` is `legacy` for the protocol of 2025, or `auto` for the newest. */
export async function connectAssistant(baseUrl, token, mode = 'legacy') {
  const client = new Client({ name: 'sample-assistant', version: '1' }, { versionNegotiation: { mode } });
  const requestInit = { headers: { authorization: `Bearer ${token}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL('/api/mcp', baseUrl), { requestInit }));
  return {
    client,
    tools: async () => (await client.listTools()).tools,
    /** The tool's answer, or `{ error }` with its words. */
    async call(name, input = {}) {
      const { isError, content } = await client.callTool({ name, arguments: input });
      return isError ? { error: content[0].text } : JSON.parse(content[0].text);
    },
  };
}
