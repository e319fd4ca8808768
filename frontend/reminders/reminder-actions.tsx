import { useApi } from '../api/hooks.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Loaded } from '../ui/states.tsx';
import { MissedNotice } from './missed-notice.tsx';
import { ReminderBody, useReminder } from './reminder-body.tsx';

function Actions({ token }: { token: string }) {
  return (
    <Loaded query={useReminder(token)}>
      {(reminder) =>
        reminder.awaiting ? (
          <ReminderBody reminder={reminder} token={token} />
        ) : (
          <MissedNotice reminder={reminder} token={token} />
        )
      }
    </Loaded>
  );
}

function ListLink({ token }: { token: string }) {
  const { data } = useReminder(token);
  return (
    data && (
      <ButtonLink variant="primary" href={data.listUrl}>
        Look on {data.networkName}
      </ButtonLink>
    )
  );
}

const useLink = (id: string) =>
  useApi('GET /api/scheduledPosts/{id}/reminder', { params: { id } }, { isLookup: true });

/** Leads to the posts of the account that this post belongs to. */
export function LookForItButton({ post: { id } }: { post: { id: string } }) {
  const token = useLink(id).data?.token;
  return token && <ListLink token={token} />;
}

/** What the reminder page asks of the owner, on the post's own page. */
export function ReminderActions({ post: { id } }: { post: { id: string } }) {
  const link = useLink(id);
  return (
    <div className="stack reminder-embedded">
      <Loaded query={link}>{({ token }) => <Actions token={token} />}</Loaded>
    </div>
  );
}
