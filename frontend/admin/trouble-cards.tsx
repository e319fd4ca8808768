import type { ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';

type Trouble = ResponseOf<'GET /api/admin/trouble'>['overdue'];

const nameOfKind = (kind: string) =>
  kind.endsWith('mail') ? 'Mail' : kind.charAt(0).toUpperCase() + kind.slice(1);

const COLUMNS: Column<Trouble['entries'][number]>[] = [
  {
    header: 'What',
    kind: 'main',
    cell: ({ kind, id, reason }) => (
      <>
        {nameOfKind(kind)}
        {reason && `: ${reason}`}
        <div className="muted small">{id}</div>
      </>
    ),
  },
  { header: 'User', cell: ({ username }) => username ?? 'Deleted' },
  { header: 'Since', cell: ({ since }) => <Time value={since} withDistance /> },
];

function TroubleCard({
  title,
  description,
  total,
  entries,
}: Trouble & { title: string; description: string }) {
  if (total === 0) return null;
  const shown = entries.length < total ? ` The first ${entries.length} are shown.` : '';
  return (
    <Card title={`${title} (${total})`} description={description + shown} isFlush>
      <Table label={title} columns={COLUMNS} rows={entries} rowKey={({ kind, id }) => kind + id} />
    </Card>
  );
}

export function TroubleCards() {
  const trouble = useApi('GET /api/admin/trouble', {}, { refetchInterval: 60_000 });
  return (
    <Loaded query={trouble}>
      {({ overdue, failing }) => (
        <>
          {overdue.total + failing.total === 0 && (
            <Notice tone="success">Nothing is overdue or failing.</Notice>
          )}
          <TroubleCard
            {...overdue}
            title="Overdue"
            description="Steps more than 5 minutes late. Search the log for an id."
          />
          <TroubleCard
            {...failing}
            title="Failing"
            description="What failed in the last 7 days and has not worked since."
          />
        </>
      )}
    </Loaded>
  );
}
