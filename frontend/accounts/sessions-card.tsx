import { Link } from 'wouter';
import { api, type ResponseOf } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Checkbox } from '../ui/fields.tsx';
import { Card } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { toastError } from '../ui/toast.tsx';

type Session = ResponseOf<'GET /api/user/sessions'>['sessions'][number];

function SessionRow({ id, deviceName, lastSeenAt, isOwn }: Session) {
  const name = deviceName ?? 'An unknown device';
  return (
    <li className="spread">
      <div>
        <strong>{name}</strong> {isOwn && <Badge tone="success">This device</Badge>}
        {!isOwn && (
          <p className="muted small">
            Last used <Time value={lastSeenAt} isInline />
          </p>
        )}
      </div>
      {!isOwn && (
        <ConfirmButton
          label="Sign out"
          button={{ size: 'small', 'aria-label': `Sign out ${name}` }}
          title={`Sign out ${name}?`}
          confirmLabel="Sign it out"
          onConfirm={() => api('DELETE /api/user/sessions/{id}', { params: { id } })}
        >
          <p>
            It will need your password again. If it is lost, also remove it under{' '}
            <Link href="/settings/notifications">Notifications</Link>, or it goes on getting your reminders.
          </p>
        </ConfirmButton>
      )}
    </li>
  );
}

export function SessionsCard() {
  const query = useApi('GET /api/user/sessions');
  const allow = useApiMutation('PUT /api/user/sessions', { onError: toastError });
  return (
    <Card title="Where you are signed in">
      <Loaded query={query}>
        {({ allowsSeveral, sessions }) => (
          <>
            <Checkbox
              label="Stay signed in on several devices"
              value={allow.isPending ? allow.variables.body.allowsSeveral : allowsSeveral}
              onChange={(value) => allow.mutate({ body: { allowsSeveral: value } })}
              hint="Up to ten. Switching this off signs out all but this one."
            />
            <ul className="rows">
              {sessions.map((session) => (
                <SessionRow key={session.id} {...session} />
              ))}
            </ul>
          </>
        )}
      </Loaded>
    </Card>
  );
}
