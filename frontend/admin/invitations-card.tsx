import { api, type ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Card } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';

type Invitation = ResponseOf<'GET /api/admin/invitations'>[number];

function Addressee({ email, mailProblem }: Invitation) {
  if (!mailProblem) return email ?? 'Whoever has the link';
  return (
    <>
      {email} <Badge tone="danger">Not delivered</Badge>
      <p className="small muted">
        {mailProblem.message} {mailProblem.cause}
      </p>
    </>
  );
}

const COLUMNS: Column<Invitation>[] = [
  { header: 'For', kind: 'main', cell: (invitation) => <Addressee {...invitation} /> },
  { header: 'Role', cell: ({ isAdmin }) => (isAdmin ? 'Admin' : 'User') },
  { header: 'Expires', cell: ({ validUntil }) => <Time value={validUntil} /> },
  {
    header: 'Actions',
    kind: 'actions',
    cell: ({ id }) => (
      <ConfirmButton
        label="Revoke"
        button={{ size: 'small' }}
        title="Revoke this invitation?"
        confirmLabel="Revoke invitation"
        onConfirm={() => api('DELETE /api/admin/invitations/{id}', { params: { id } })}
      >
        Its link stops working at once.
      </ConfirmButton>
    ),
  },
];

export function InvitationsCard() {
  const invitations = useApi('GET /api/admin/invitations');
  return (
    <Card title="Open invitations" isFlush>
      <Loaded query={invitations}>
        {(rows) =>
          rows.length === 0 ? (
            <EmptyState title="No invitation is open" />
          ) : (
            <Table label="Open invitations" columns={COLUMNS} rows={rows} rowKey={({ id }) => id} />
          )
        }
      </Loaded>
    </Card>
  );
}
