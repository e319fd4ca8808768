import { KeyRound } from 'lucide-react';
import type { ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Segmented, TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { ShownOnce } from '../ui/shown-once.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { RevokeToken } from './revoke-token.tsx';
import { TokenLines } from './token-lines.tsx';

type Token = ResponseOf<'GET /api/user/tokens'>[number];

const SCOPES = {
  read: { label: 'Read', hint: 'It can read your posts, feeds and results, and changes nothing.' },
  drafts: {
    label: 'Write drafts',
    hint: 'It can also make, change and delete drafts. Nothing goes out until you schedule it.',
  },
  full: { label: 'Post', hint: 'It can schedule, post and delete in your name, without asking you.' },
} satisfies Record<Token['scope'], object>;

const SCOPE_OPTIONS = Object.entries(SCOPES).map(([value, { label }]) => ({
  value: value as Token['scope'],
  label,
}));

const COLUMNS: Column<Token>[] = [
  { header: 'Name', kind: 'main', cell: ({ name }) => name },
  { header: 'May', cell: ({ scope }) => SCOPES[scope].label },
  { header: 'Made', cell: ({ createdAt }) => <Time value={createdAt} /> },
  { header: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} /> : 'Never') },
  { header: 'Actions', kind: 'actions', cell: (token) => <RevokeToken {...token} /> },
];

function NewToken() {
  const { values, field, set } = useFields({ name: '', scope: 'drafts' as Token['scope'] });
  const create = useApiMutation('POST /api/user/tokens', { onSuccess: () => set({ name: '' }) });
  return (
    <Card title="New token">
      <Form onSubmit={() => create.mutate({ body: values })} error={create.error}>
        <TextField {...field('name')} label="Name" hint="What will use it, such as “Writing assistant”." />
        <div className="field">
          <Segmented
            label="What it may do"
            value={values.scope}
            onChange={(scope) => set({ scope })}
            options={SCOPE_OPTIONS}
          />
          <p className="field-notes field-hint" aria-live="polite">
            {SCOPES[values.scope].hint}
          </p>
        </div>
        <Button type="submit" variant="primary" isBusy={create.isPending}>
          Make token
        </Button>
      </Form>
      {create.data && (
        <Dialog title="Copy your token now" onClose={create.reset}>
          <ShownOnce
            label="Token"
            value={create.data.token}
            hint="It is not shown again. Keep it as you would a password."
          />
          <TokenLines token={create.data.token} scope={create.data.scope} />
          <div className="dialog-actions">
            <Button variant="primary" onClick={create.reset}>
              Done
            </Button>
          </div>
        </Dialog>
      )}
    </Card>
  );
}

export function TokensPage() {
  const tokens = useApi('GET /api/user/tokens');
  const description = (
    <>
      A token lets a script or an AI assistant work with your posts. It cannot change your password or make
      more tokens. The{' '}
      <a href="/api/openapi.json" download>
        OpenAPI document
      </a>{' '}
      lists every route.
    </>
  );
  return (
    <Page title="API tokens" description={description} isNarrow>
      <NewToken />
      <Card title="Your tokens" isFlush>
        <Loaded query={tokens}>
          {(rows) =>
            rows.length === 0 ? (
              <EmptyState icon={KeyRound} title="No tokens yet" />
            ) : (
              <Table label="API tokens" columns={COLUMNS} rows={rows} rowKey={({ id }) => id} />
            )
          }
        </Loaded>
      </Card>
    </Page>
  );
}
