import './notifications.css';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { toastError } from '../ui/toast.tsx';
import { NtfySteps, TelegramSteps } from './set-up-steps.tsx';

/** Leads through a channel's set-up, and notices by itself when the test message has been answered on the phone. */
export function TestDialog({ id, onClose }: { id: string; onClose: () => void }) {
  const { data } = useApi('GET /api/notifications', {}, { refetchInterval: 2000 });
  const test = useApiMutation('POST /api/notifications/channels/{id}/test');
  const confirm = useApiMutation('PUT /api/notifications/channels/{id}', { onError: toastError });
  const channel = data?.channels.find((known) => known.id === id);
  if (!channel) return null;

  const { name, topicUrl, pairUrl, canHold, hasArrived, canReachPhone, lastError } = channel;
  const params = { id };
  const error = test.error?.message ?? lastError;
  return (
    <Dialog title={name} onClose={onClose}>
      {topicUrl && <NtfySteps topicUrl={topicUrl} canHold={data?.reach.mayBeOff ? canHold : null} />}
      {pairUrl && <TelegramSteps pairUrl={pairUrl} />}
      <div className="stack-tight test-outcome">
        {error && <Notice tone="danger">{error}</Notice>}
        {hasArrived && !error && <Notice tone="success">Reprise reaches your phone.</Notice>}
        {!hasArrived && !error && !pairUrl && canReachPhone && (
          <p role="status">Has the test message arrived on your phone?</p>
        )}
        {!pairUrl && (
          <div className="dialog-actions">
            <Button isBusy={test.isPending} onClick={() => test.mutate({ params })}>
              Send another test
            </Button>
            {hasArrived || !canReachPhone ? (
              <Button variant="primary" onClick={onClose}>
                Done
              </Button>
            ) : (
              <Button
                variant="primary"
                isBusy={confirm.isPending}
                onClick={() => confirm.mutate({ params, body: { hasArrived: true } })}
              >
                It arrived
              </Button>
            )}
          </div>
        )}
      </div>
    </Dialog>
  );
}
