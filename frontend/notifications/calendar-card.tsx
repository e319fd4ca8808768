import { CalendarPlus } from 'lucide-react';
import { api } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Field } from '../ui/fields.tsx';
import { Card } from '../ui/page.tsx';
import { toastError } from '../ui/toast.tsx';

const LOOPBACK = /^https?:\/\/(localhost|127\.|\[::1\])/;

function Address({ url }: { url: string }) {
  const reach = LOOPBACK.test(url)
    ? 'Only a calendar program on this computer can reach it.'
    : 'Some calendars, Google’s among them, take hours to notice a change and use their own alarms.';
  return (
    <>
      <Field
        label="Your private address"
        hint={`Paste it where your calendar subscribes to an address (“From URL”). Anyone who has it can read your scheduled posts and answer their reminders. ${reach}`}
      >
        {(control) => (
          <div className="joined">
            <input {...control} readOnly value={url} onFocus={(event) => event.target.select()} />
            <CopyButton text={url} />
          </div>
        )}
      </Field>
      <div className="row">
        {/* Second best: some programs first try a webcal: address over plain http, secret and all. */}
        <a className="button button-quiet" href={url.replace(/^https?/, 'webcal')}>
          <CalendarPlus /> Or open it in a calendar app
        </a>
        <ConfirmButton
          label="Revoke"
          button={{ variant: 'quiet' }}
          title="Revoke this address?"
          confirmLabel="Revoke address"
          onConfirm={() => api('DELETE /api/notifications/calendar')}
        >
          Calendars that use it stop updating, and its links to Reprise stop working. You can make a new one
          afterwards.
        </ConfirmButton>
      </div>
    </>
  );
}

export function CalendarCard({ url }: { url: string | null }) {
  const create = useApiMutation('POST /api/notifications/calendar', { onError: toastError });
  return (
    <Card
      title="Calendar"
      description="Each scheduled post as an event, with an alarm and the link to its filled-in form. It needs neither e-mail nor push."
    >
      {url ? (
        <Address url={url} />
      ) : (
        <Button isBusy={create.isPending} onClick={() => create.mutate({})}>
          <CalendarPlus /> Make a calendar address
        </Button>
      )}
    </Card>
  );
}
