import { Search } from 'lucide-react';
import { useState } from 'react';
import { api, type BodyOf, type ResponseOf } from '../api/client.ts';
import { usePagedApi } from '../api/hooks.ts';
import { useUser } from '../session/session.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Card } from '../ui/page.tsx';
import { EmptyState, Loaded } from '../ui/states.tsx';
import { type Column, Pager, Table } from '../ui/table.tsx';
import { useDebounced } from '../ui/use-debounced.ts';

type ListedUser = ResponseOf<'GET /api/admin/users'>[number];

const PAGE_SIZE = 20;

const ACTIONS = {
  Promote: [
    { isAdmin: true },
    'An admin can invite, disable and promote anyone, you included, and has no daily limit.',
  ],
  Demote: [{ isAdmin: false }, 'They become an ordinary user, and their open invitations are revoked.'],
  Disable: [
    { isDisabled: true },
    'They are signed out, their API tokens stop working, and nothing is posted for them.',
  ],
  Enable: [
    { isDisabled: false },
    'They can sign in again, and their API tokens and scheduled posts carry on.',
  ],
} satisfies Record<string, [BodyOf<'PUT /api/admin/users/{id}'>, string]>;

function Action({ verb, user: { id, username } }: { verb: keyof typeof ACTIONS; user: ListedUser }) {
  const [body, consequence] = ACTIONS[verb];
  return (
    <ConfirmButton
      label={verb}
      button={{ size: 'small', 'aria-label': `${verb} ${username}` }}
      title={`${verb} ${username}?`}
      confirmLabel={verb}
      variant={verb === 'Disable' ? 'danger' : 'primary'}
      onConfirm={() => api('PUT /api/admin/users/{id}', { params: { id }, body })}
    >
      {consequence}
    </ConfirmButton>
  );
}

function Actions({ user }: { user: ListedUser }) {
  if (useUser().id === user.id) return <span className="muted">You</span>;
  return (
    <div className="row">
      <Action verb={user.isAdmin ? 'Demote' : 'Promote'} user={user} />
      <Action verb={user.isDisabled ? 'Enable' : 'Disable'} user={user} />
    </div>
  );
}

const COLUMNS: Column<ListedUser>[] = [
  {
    header: 'User',
    kind: 'main',
    cell: (user) => (
      <>
        <div className="row">
          {user.username}
          {user.isAdmin && <Badge tone="info">Admin</Badge>}
          {user.isDisabled && <Badge tone="danger">Disabled</Badge>}
        </div>
        <div className="muted small">
          {user.email} {!user.isEmailConfirmed && '(not confirmed)'}
        </div>
      </>
    ),
  },
  { header: 'Posts', kind: 'number', cell: ({ postCount }) => postCount.toLocaleString('en') },
  { header: 'Joined', cell: ({ createdAt }) => <Time value={createdAt} /> },
  { header: 'Actions', kind: 'actions', cell: (user) => <Actions user={user} /> },
];

export function UsersCard() {
  const [view, setView] = useState({ name: '', page: 0 });
  const name = useDebounced(view.name);
  const users = usePagedApi('GET /api/admin/users', { query: { name, page: view.page, size: PAGE_SIZE } });
  const search = (
    <TextField
      label="Find by the start of a username"
      isLabelHidden
      type="search"
      placeholder="Find a username"
      maxLength={64}
      value={view.name}
      onChange={(typed) => setView({ name: typed, page: 0 })}
    />
  );
  return (
    <Card title="Users" actions={search} isFlush>
      <Loaded query={users}>
        {({ items, total }) => (
          <>
            {items.length === 0 ? (
              <EmptyState icon={Search} title="No username starts like that" />
            ) : (
              <Table label="Users" columns={COLUMNS} rows={items} rowKey={({ id }) => id} />
            )}
            <Pager
              page={view.page}
              size={PAGE_SIZE}
              total={total}
              onChange={(page) => setView({ ...view, page })}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}
