import { useApi } from '../api/hooks.ts';
import { useServer, useUser } from '../session/session.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';

/** Warns when no channel would carry a reminder, as on every new account. */
export function UnreachableNotice() {
  const { isEmailConfirmed } = useUser();
  const { sendsMail } = useServer();
  const { data } = useApi('GET /api/notifications');
  if (!data) return null;
  const byMail = sendsMail && isEmailConfirmed && data.email.reminder;
  const byPush = data.devices.length > 0 && data.push.reminder;
  if (byMail || byPush || data.calendarUrl) return null;
  const fix = (
    <ButtonLink size="small" href="/settings/notifications">
      Set up notifications
    </ButtonLink>
  );
  return (
    <Notice tone="warning" action={fix}>
      You will see this reminder only if you open Reprise. Push, e-mail or your calendar can bring it to you.
    </Notice>
  );
}
