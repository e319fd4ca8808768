import { useState } from 'react';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi, useChange } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { Table } from '../ui/table.tsx';
import { toast } from '../ui/toast.tsx';

type Import = ResponseOf<'GET /api/scheduledPosts/import/recent'>[number];

async function undoImport({ importId }: Import): Promise<string> {
  let [deleted, kept] = [0, 0];
  for (let remaining = 1; remaining > 0; ) {
    const part = await api('POST /api/scheduledPosts/import/undo', { body: { importId } });
    deleted += part.deleted;
    kept += part.kept.length;
    remaining = part.remaining;
  }
  const note = kept > 0 ? ` ${count(kept, 'post has', 'posts have')} gone out already, and stayed.` : '';
  return `Deleted ${count(deleted, 'post')}.${note}`;
}

export function RecentImports({ onUndone }: { onUndone: () => void }) {
  const { data: recent = [] } = useApi('GET /api/scheduledPosts/import/recent');
  const [chosen, setChosen] = useState<Import>();
  const undo = useChange(undoImport, {
    onSuccess(outcome) {
      toast(outcome);
      setChosen(undefined);
      onUndone();
    },
  });
  const close = () => {
    setChosen(undefined);
    undo.reset();
  };
  if (recent.length === 0) return null;
  return (
    <Card title="Recent imports" description="An import can be undone for seven days." isFlush>
      <Table
        label="Recent imports"
        rows={recent}
        rowKey={({ importId }) => importId}
        columns={[
          { header: 'File', kind: 'main', cell: ({ name }) => name ?? 'Sent by API' },
          { header: 'Imported', cell: ({ at }) => <Time value={at} /> },
          { header: 'Posts', kind: 'number', cell: ({ posts }) => posts },
          {
            header: 'Actions',
            kind: 'actions',
            cell: (one) => (
              <Button size="small" onClick={() => setChosen(one)}>
                Undo
              </Button>
            ),
          },
        ]}
      />
      {chosen && (
        <Dialog title="Undo this import?" onClose={close}>
          <p>
            This deletes the {count(chosen.posts, 'post')} that it made, also if you have edited them since.
            Any that have gone out stay.
          </p>
          {undo.error && <Notice tone="danger">{undo.error.message}</Notice>}
          <div className="dialog-actions">
            <Button onClick={close}>Cancel</Button>
            <Button variant="danger" isBusy={undo.isPending} onClick={() => undo.mutate(chosen)}>
              Undo import
            </Button>
          </div>
        </Dialog>
      )}
    </Card>
  );
}
