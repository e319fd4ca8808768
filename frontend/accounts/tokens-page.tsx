import { KeyRound } from 'lucide-react';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton, Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card, Page } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { ShownOnce } from './shown-once.tsx';

const COLUMNS: Column<ResponseOf<'GET /api/user/tokens'>[number]>[] = [
  { header: 'Name', kind: 'main', cell: ({ name }) => name },
  { header: 'Made', cell: ({ createdAt }) => <Time value={createdAt} /> },
  { header: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? <Time value={lastUsedAt} /> : 'Never') },
  {
    header: 'Actions',
    kind: 'actions',
    cell: ({ id, name }) => (
      <ConfirmButton
        label="Revoke"
        button={{ size: 'small', 'aria-label': `Revoke ${name}` }}
        title="Revoke this token?"
        confirmLabel="Revoke token"
        onConfirm={() => api('DELETE /api/user/tokens/{id}', { params: { id } })}
      >
        {`Whatever uses “${name}” stops working at once.`}
      </ConfirmButton>
    ),
  },
];

function NewToken() {
  const { values, field, set } = useFields({ name: '' });
  const create = useApiMutation('POST /api/user/tokens', { onSuccess: () => set({ name: '' }) });
  return (
    <Card title="New token">
      <Form onSubmit={() => create.mutate({ body: values })} error={create.error}>
        <TextField {...field('name')} label="Name" hint="What will use it, such as “Blog deploy script”." />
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
          <p>
            Send it with each request as <code>Authorization: Bearer TOKEN</code>.
          </p>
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
      A token lets a script work with your posts. It cannot change your password or make more tokens. The{' '}
      <a href="/api/openapi.json">OpenAPI document</a> lists every route.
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
