import { useState } from 'react';
import { api } from '../api/client.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { AutoPostDialog } from './auto-post-dialog.tsx';
import { AutoPostStatus } from './auto-post-status.tsx';
import type { Feed } from './feed.ts';
import { FeedDialog } from './feed-dialog.tsx';
import './feeds.css';

export function FeedRow({ feed }: { feed: Feed }) {
  const [open, setOpen] = useState<'edit' | 'autoPost'>();
  const close = () => setOpen(undefined);
  return (
    <li className="stack-tight feed">
      <div className="spread">
        <div className="feed-name">
          <h2>{feed.name}</h2>
          <p className="muted small truncate">{feed.url}</p>
        </div>
        <div className="row">
          <Button size="small" aria-label={`Auto-post from ${feed.name}`} onClick={() => setOpen('autoPost')}>
            Auto-post
          </Button>
          <Button
            size="small"
            variant="quiet"
            aria-label={`Edit ${feed.name}`}
            onClick={() => setOpen('edit')}
          >
            Edit
          </Button>
          <ConfirmButton
            label="Delete"
            button={{ size: 'small', variant: 'quiet', 'aria-label': `Delete ${feed.name}` }}
            title={`Delete ${feed.name}?`}
            confirmLabel="Delete feed"
            onConfirm={() => api('DELETE /api/myFeeds/{id}', { params: { id: feed.id } })}
          >
            Its auto-post settings go with it. Posts that were made from it stay, and still go out.
          </ConfirmButton>
        </div>
      </div>
      {feed.autoPost && <AutoPostStatus feed={feed} autoPost={feed.autoPost} />}
      {open === 'edit' && <FeedDialog feed={feed} onClose={close} />}
      {open === 'autoPost' && <AutoPostDialog feed={feed} onClose={close} />}
    </li>
  );
}
