import { useState } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { readStored, writeStored } from '../session/storage.ts';
import { browserZone, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { toastError } from '../ui/toast.tsx';

const DECLINED = 'declined-zone';

/** Registering takes the browser's zone. An account that a script made, or that has moved, is asked. */
export function ZoneOffer() {
  const { zone, zoneName, now } = useTime();
  const timezone = browserZone();
  const [declined, setDeclined] = useState(readStored<string>(DECLINED));
  const adopt = useApiMutation('PUT /api/user/preference', { onError: toastError });
  if (declined === timezone || toLocal(now, zone) === toLocal(now, timezone)) return null;

  function decline() {
    writeStored(DECLINED, timezone);
    setDeclined(timezone);
  }
  const name = timezone.replaceAll('_', ' ');
  const actions = (
    <>
      <Button size="small" isBusy={adopt.isPending} onClick={() => adopt.mutate({ body: { timezone } })}>
        Use {name}
      </Button>
      <Button size="small" variant="quiet" onClick={decline}>
        Keep {zoneName}
      </Button>
    </>
  );
  return (
    <Notice action={actions}>
      Times are shown in {zoneName}, but this device is in {name}.
    </Notice>
  );
}
