import { useQuery } from '@tanstack/react-query';
import { Bell } from 'lucide-react';
import { api } from '../api/client.ts';
import { useApiMutation, useChange } from '../api/hooks.ts';
import { refreshAll } from '../api/query-client.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { ownFingerprint, pushObstacle, subscribe } from './browser-push.ts';
import type { Settings } from './channel.ts';

function DeviceRow({
  device: { id, name, addedAt },
  isOwn,
}: {
  device: Settings['devices'][number];
  isOwn: boolean;
}) {
  const test = useApiMutation('POST /api/notifications/devices/{id}/test', {
    onSuccess: () => toast(`A test is on its way to ${name}.`),
    onError: (error) => {
      toastError(error);
      void refreshAll();
    },
  });
  return (
    <li className="spread">
      <div>
        <strong>{name}</strong> {isOwn && <Badge tone="success">This device</Badge>}
        <p className="muted small">
          Added <Time value={addedAt} isInline />
        </p>
      </div>
      <div className="row">
        <Button size="small" isBusy={test.isPending} onClick={() => test.mutate({ params: { id } })}>
          Send a test
        </Button>
        <ConfirmButton
          label="Remove"
          button={{ size: 'small', variant: 'quiet' }}
          title={`Remove ${name}?`}
          confirmLabel="Remove device"
          onConfirm={() => api('DELETE /api/notifications/devices/{id}', { params: { id } })}
        >
          It gets no more notifications until you turn them on there again.
        </ConfirmButton>
      </div>
    </li>
  );
}

export function DevicesCard({ settings: { devices, pushPublicKey } }: { settings: Settings }) {
  const own = useQuery({ queryKey: ['push fingerprint'], queryFn: ownFingerprint });
  const turnOn = useChange(() => subscribe(pushPublicKey));
  const isOwn = ({ id }: { id: string }) => id.endsWith(`-${own.data}`);
  const obstacle = pushObstacle();
  return (
    <Card
      title="Push in this browser"
      description="It reaches a phone only if Reprise has an https address that the phone opens. A device keeps getting them after you sign out there."
    >
      {devices.length > 0 && (
        <ul className="rows">
          {devices.map((device) => (
            <DeviceRow key={device.id} device={device} isOwn={isOwn(device)} />
          ))}
        </ul>
      )}
      {obstacle && <Notice>{obstacle}</Notice>}
      {!obstacle && turnOn.error && <Notice tone="danger">{turnOn.error.message}</Notice>}
      {!obstacle && !own.isPending && !devices.some(isOwn) && (
        <Button variant="primary" isBusy={turnOn.isPending} onClick={() => turnOn.mutate()}>
          <Bell /> Turn on for this device
        </Button>
      )}
    </Card>
  );
}
