import { useState } from 'react';
import { CopyButton } from '../ui/copy-button.tsx';
import { SelectField } from '../ui/fields.tsx';

const mcpServer = (api: string, token: string) => ({
  reprise: { type: 'http', url: `${api}/mcp`, headers: { Authorization: `Bearer ${token}` } },
});

const SAMPLE_DRAFT = '{"title": "Hello", "subreddit": "test", "text": "A first draft", "draft": true}';

const CLIENTS = {
  mcpJson: {
    label: 'An assistant (mcp.json)',
    hint: 'Add this to the assistant’s list of MCP servers. Cursor and many others read this form.',
    lines: (api: string, token: string) => JSON.stringify({ mcpServers: mcpServer(api, token) }, null, 2),
  },
  claudeCode: {
    label: 'Claude Code',
    hint: 'Run this in a terminal.',
    lines: (api: string, token: string) =>
      `claude mcp add --transport http reprise ${api}/mcp --header "Authorization: Bearer ${token}"`,
  },
  vsCode: {
    label: 'VS Code',
    hint: 'Add this to your own mcp.json, not to one that you share or commit.',
    lines: (api: string, token: string) => JSON.stringify({ servers: mcpServer(api, token) }, null, 2),
  },
  script: {
    label: 'A script (curl)',
    hint: 'Send the same header with each request.',
    lines: (api: string, token: string, canWrite: boolean) =>
      `curl ${api}/scheduledPosts -H "Authorization: Bearer ${token}"${canWrite ? ` -d '${SAMPLE_DRAFT}'` : ''}`,
  },
};

type Client = keyof typeof CLIENTS;

const OPTIONS = Object.entries(CLIENTS).map(([value, { label }]) => ({ value: value as Client, label }));

/** What to paste into the program that will use a new token. */
export function TokenLines({ token, canWrite }: { token: string; canWrite: boolean }) {
  const [client, setClient] = useState<Client>('mcpJson');
  const lines = CLIENTS[client].lines(`${location.origin}/api`, token, canWrite);
  return (
    <>
      <SelectField
        label="Lines to paste into"
        value={client}
        onChange={setClient}
        options={OPTIONS}
        hint={CLIENTS[client].hint}
      />
      <pre>{lines}</pre>
      <div className="row">
        <CopyButton text={lines}>Copy these lines</CopyButton>
      </div>
    </>
  );
}
