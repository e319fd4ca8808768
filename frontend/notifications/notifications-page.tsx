import { useApi } from '../api/hooks.ts';
import { useServer, useUser } from '../session/session.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { CalendarCard } from './calendar-card.tsx';
import { ChannelsCard } from './channels-card.tsx';
import { DevicesCard } from './devices-card.tsx';
import { NoMailNotice } from './no-mail-notice.tsx';
import { SwitchesCard } from './switches-card.tsx';

export function NotificationsPage() {
  const { email, isEmailConfirmed } = useUser();
  const { sendsMail } = useServer();
  const query = useApi('GET /api/notifications');
  const fix = (
    <ButtonLink size="small" href="/settings/account">
      Resend or change
    </ButtonLink>
  );
  return (
    <Page title="Notifications" isNarrow>
      {sendsMail && !isEmailConfirmed && (
        <Notice tone="warning" action={fix}>
          No notification is mailed until you open the confirmation link sent to {email}.
        </Notice>
      )}
      <Loaded query={query}>
        {(settings) => (
          <>
            <ChannelsCard settings={settings} />
            <DevicesCard settings={settings} />
            {!sendsMail && <NoMailNotice />}
            <SwitchesCard channels={settings.channels} />
            <CalendarCard url={settings.calendarUrl} />
          </>
        )}
      </Loaded>
    </Page>
  );
}
