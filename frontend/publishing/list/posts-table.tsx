import { Link } from 'wouter';
import { useConnections } from '../../connections/connections.ts';
import type { Post } from '../../posts/post.ts';
import { StateBadge } from '../../posts/state-badge.tsx';
import { prefixed } from '../../subreddits/subreddit-name.ts';
import { Time } from '../../time/time.tsx';
import { type Column, Table } from '../../ui/table.tsx';
import { type ListAddress, SORTS, type Sort } from './list-address.ts';
import type { Selection } from './use-selection.ts';

interface PostsTableProps {
  posts: Post[];
  address: ListAddress;
  selection: Selection;
}

function Tick({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}) {
  return (
    <label className="tick">
      <input
        type="checkbox"
        aria-label={label}
        checked={isOn}
        onChange={(event) => onChange(event.target.checked)}
      />
    </label>
  );
}

export function PostsTable({ posts, address: { query, change }, selection }: PostsTableProps) {
  const { hasSeveral } = useConnections();
  function sortable(sort: Sort) {
    const direction = query.sort === sort ? query.sortDir : undefined;
    const [first, second] = sort === 'score' ? (['desc', 'asc'] as const) : (['asc', 'desc'] as const);
    const onSort = () => change({ sort, sortDir: direction === first ? second : first });
    return { header: SORTS[sort], sort: { direction, onSort } };
  }
  const columns: Column<Post>[] = [
    {
      header: 'Select',
      kind: 'actions',
      headerControl: (
        <Tick
          label="Select all on this page"
          isOn={posts.every(selection.has)}
          onChange={(isOn) => selection.set(posts, isOn)}
        />
      ),
      cell: (post) => (
        <Tick
          label={`Select ${post.title}`}
          isOn={selection.has(post)}
          onChange={(isOn) => selection.set([post], isOn)}
        />
      ),
    },
    {
      ...sortable('title'),
      kind: 'main',
      cell: ({ id, title, subreddit, accountName }) => (
        <>
          <Link href={`/posts/${id}`} className="title-link">
            {title}
          </Link>
          <p className="muted small">
            {prefixed(subreddit)}
            {hasSeveral && accountName && ` · ${accountName}`}
          </p>
        </>
      ),
    },
    { ...sortable('state'), cell: ({ state }) => <StateBadge state={state} /> },
    {
      ...sortable('submissionDate'),
      cell: ({ submissionDate }) => submissionDate && <Time value={submissionDate} />,
    },
    { ...sortable('score'), kind: 'number', cell: ({ score }) => score?.toLocaleString('en') },
    { ...sortable('attemptsLeft'), kind: 'number', cell: ({ attemptsLeft }) => attemptsLeft },
  ];
  return (
    <Table label="Posts" className="posts-table" columns={columns} rows={posts} rowKey={({ id }) => id} />
  );
}
