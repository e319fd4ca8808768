import { Upload } from 'lucide-react';
import { useRef } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';

export function ImportButton() {
  const chooser = useRef<HTMLInputElement>(null);
  const { mutate, reset, isPending, data: report, error } = useApiMutation('POST /api/myFeeds/import');
  return (
    <>
      <Button variant="quiet" size="small" isBusy={isPending} onClick={() => chooser.current?.click()}>
        <Upload /> Import OPML
      </Button>
      <input
        ref={chooser}
        type="file"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) mutate({ body: file });
          // Otherwise choosing the same file again would do nothing.
          target.value = '';
        }}
      />
      {(report || error) && (
        <Dialog
          title={report ? `Added ${count(report.added, 'feed')}` : 'Nothing was imported'}
          onClose={reset}
        >
          {error && <Notice tone="danger">{error.message}</Notice>}
          {!!report?.added && <p>Each feed is first read when you open it or switch on its auto-post.</p>}
          {!!report?.alreadyThere && <p>Already in your list: {count(report.alreadyThere, 'feed')}.</p>}
          {!!report?.refused.length && (
            <ul className="rows feed" aria-label="Left out">
              {[...new Map(report.refused.map(({ url, reason }) => [url, reason]))].map(([url, reason]) => (
                <li key={url}>
                  Left out: {url}
                  <p className="muted small">{reason}</p>
                </li>
              ))}
            </ul>
          )}
          <div className="dialog-actions">
            <Button variant="primary" onClick={reset}>
              Done
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}
