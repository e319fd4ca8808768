import { useState } from 'react';
import { usePlaceWords } from '../subreddits/place-words.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Card } from '../ui/page.tsx';
import { type Column, Pager, Table } from '../ui/table.tsx';
import type { Preview } from './use-import.ts';

const SIZE = 20;

function PagedCard<Row>({ title, rows, columns }: { title: string; rows: Row[]; columns: Column<Row>[] }) {
  const [page, setPage] = useState(0);
  if (rows.length === 0) return null;
  return (
    <Card title={title} isFlush>
      <Table
        label={title}
        rows={rows.slice(page * SIZE, (page + 1) * SIZE)}
        columns={columns}
        rowKey={(_, index) => index}
      />
      <Pager page={page} size={SIZE} total={rows.length} onChange={setPage} />
    </Card>
  );
}

const ROW: Column<{ row: number }> = { header: 'Row', cell: ({ row }) => row };

const ACCOUNT: Column<Preview['posts'][number]> = {
  header: 'Account',
  cell: ({ accountName }) => accountName,
};

function Content({
  title,
  url,
  text,
  nsfw,
  resubmitOptionsActivated,
  noOfAttempts,
}: Preview['posts'][number]) {
  return (
    <>
      {title} {nsfw && <Badge tone="warning">NSFW</Badge>}{' '}
      {resubmitOptionsActivated && <Badge tone="info">Up to {noOfAttempts} attempts</Badge>}
      {url && <div className="muted small import-excerpt">{url}</div>}
      {text && <div className="muted small import-excerpt">{text.slice(0, 200)}</div>}
    </>
  );
}

export function PreviewTables({ errors, posts, skipped }: Preview) {
  const words = usePlaceWords(posts.map(({ subreddit }) => subreddit));
  const hasAccounts = new Set(posts.map(({ accountName }) => accountName)).size > 1;
  return (
    <>
      <PagedCard
        title="What to fix"
        rows={errors}
        columns={[
          ROW,
          { header: 'Column', cell: ({ column }) => column },
          {
            header: 'Value',
            cell: ({ value }) => <span className="import-excerpt">{value || '(empty)'}</span>,
          },
          { header: 'Problem', kind: 'main', cell: ({ message }) => message },
        ]}
      />
      <PagedCard
        title="New posts"
        rows={posts.filter(({ isNew }) => isNew)}
        columns={[
          ROW,
          { header: 'Post', kind: 'main', cell: (post) => <Content {...post} /> },
          { header: words.label, cell: ({ subreddit }) => prefixed(subreddit) },
          ...(hasAccounts ? [ACCOUNT] : []),
          {
            header: 'Goes out',
            cell: ({ submissionDate }) =>
              submissionDate ? <Time value={submissionDate} /> : <Badge>Draft</Badge>,
          },
        ]}
      />
      <PagedCard
        title="Rows left out"
        rows={skipped}
        columns={[ROW, { header: 'Why', kind: 'main', cell: ({ message }) => message }]}
      />
    </>
  );
}
