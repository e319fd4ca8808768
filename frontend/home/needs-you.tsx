import { useState } from 'react';
import { PostRow } from '../posts/post-row.tsx';
import { StateBadge } from '../posts/state-badge.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';
import { type Home, SeeAll } from './short-list.tsx';

const FEW = 3;
// Reminders that wait are listed above every page already.
const IN_TROUBLE = 'needsAttention,failed';

function ExpectedRefusals({ refusals }: { refusals: Home['expectedRefusals'] }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? refusals : refusals.slice(0, FEW);
  return (
    <>
      {shown.map(({ post, reason }) => (
        <PostRow key={post.id} post={post} note={reason}>
          <Badge tone="warning">Likely to be refused</Badge>
        </PostRow>
      ))}
      {shown.length < refusals.length && (
        <li>
          <Button size="small" variant="quiet" onClick={() => setShowsAll(true)}>
            Show {refusals.length - shown.length} more
          </Button>
        </li>
      )}
    </>
  );
}

export function NeedsYou({ home: { inTrouble, expectedRefusals } }: { home: Home }) {
  if (inTrouble.items.length + expectedRefusals.length === 0) return null;
  return (
    <Card title="Needs you" actions={<SeeAll list={inTrouble} state={IN_TROUBLE} sortDir="desc" />} isFlush>
      <ul className="rows">
        {inTrouble.items.map((post) => (
          <PostRow key={post.id} post={post} note={post.note ?? post.status}>
            <StateBadge state={post.state} />
          </PostRow>
        ))}
        <ExpectedRefusals refusals={expectedRefusals} />
      </ul>
    </Card>
  );
}
