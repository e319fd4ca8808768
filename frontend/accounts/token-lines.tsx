import { useState } from 'react';
import { CopyButton } from '../ui/copy-button.tsx';
import { SelectField } from '../ui/fields.tsx';

const mcpServer = (api: string, token: string) => ({
  reprise: { type: 'http', url: `${api}/mcp`, headers: { Authorization: `Bearer ${token}` } },
});

const ARTICLE = '"title": "Chapter 12", "subreddit": "test", "url": "https://example.com/chapter-12"';

/** The most that a token of each scope can do with a new article. */
const CURL_BODIES = {
  read: '',
  drafts: ` -d '{${ARTICLE}, "draft": true}'`,
  full: ` -d '{${ARTICLE}, "queue": true}'`,
};

type Scope = keyof typeof CURL_BODIES;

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
    label: 'A script or CI job (curl)',
    hint: 'A sample to adapt. Send the same header with each request.',
    lines: (api: string, token: string, scope: Scope) =>
      `curl ${api}/scheduledPosts -H "Authorization: Bearer ${token}"${CURL_BODIES[scope]}`,
  },
};

type Client = keyof typeof CLIENTS;

const OPTIONS = Object.entries(CLIENTS).map(([value, { label }]) => ({ value: value as Client, label }));

/** What to paste into the program that will use a new token. */
export function TokenLines({ token, scope }: { token: string; scope: Scope }) {
  const [client, setClient] = useState<Client>('mcpJson');
  const lines = CLIENTS[client].lines(`${location.origin}/api`, token, scope);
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
