import { useState } from 'react';
import { api } from '../api/client.ts';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { AutoPostDialog } from './auto-post-dialog.tsx';
import { AutoPostStatus } from './auto-post-status.tsx';
import type { Site } from './site.ts';
import { SiteDialog } from './site-dialog.tsx';
import './feeds.css';

export function SiteRow({ site }: { site: Site }) {
  const [open, setOpen] = useState<'edit' | 'autoPost'>();
  const close = () => setOpen(undefined);
  return (
    <li className="stack-tight site">
      <div className="spread">
        <div className="site-name">
          <h2>{site.name}</h2>
          <p className="muted small truncate">{site.url}</p>
        </div>
        <div className="row">
          <Button size="small" aria-label={`Auto-post from ${site.name}`} onClick={() => setOpen('autoPost')}>
            Auto-post
          </Button>
          <Button
            size="small"
            variant="quiet"
            aria-label={`Edit ${site.name}`}
            onClick={() => setOpen('edit')}
          >
            Edit
          </Button>
          <ConfirmButton
            label="Delete"
            button={{ size: 'small', variant: 'quiet', 'aria-label': `Delete ${site.name}` }}
            title={`Delete ${site.name}?`}
            confirmLabel="Delete site"
            onConfirm={() => api('DELETE /api/myFeeds/{id}', { params: { id: site.id } })}
          >
            Its auto-post settings go with it. Posts that were made from it stay, and still go out.
          </ConfirmButton>
        </div>
      </div>
      {site.autoPost && <AutoPostStatus site={site} autoPost={site.autoPost} />}
      {open === 'edit' && <SiteDialog site={site} onClose={close} />}
      {open === 'autoPost' && <AutoPostDialog site={site} onClose={close} />}
    </li>
  );
}
