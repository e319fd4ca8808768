import { send } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { useServer } from '../session/session.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { ConnectButton } from './connect-prompt.tsx';
import { useConnection } from './connection.ts';
import { type Connection, isReddit, useConnections } from './connections.ts';

async function end({ id, accountName }: Connection) {
  const { warning } = await send('DELETE /api/connections/{id}', { params: { id } });
  if (warning) toastError(new Error(warning));
  else toast(`${accountName} is no longer listed.`);
}

function Standing({ isBroken, canPost }: { isBroken: boolean; canPost: boolean }) {
  if (isBroken) return <Badge tone="warning">Disconnected</Badge>;
  return canPost ? <Badge tone="success">Connected</Badge> : <Badge>Posted by hand</Badge>;
}

export function ConnectionRow({ connection, onSignIn }: { connection: Connection; onSignIn?: () => void }) {
  const { id, accountName, networkName, isDefault, canPost, needsReconnect } = connection;
  const { hasSeveral } = useConnections();
  const { hasRedditApi } = useServer();
  const usual = useConnection();
  const isRevoked = canPost && accountName === `u/${usual.accountName}` && !usual.isConnected;
  const isBroken = needsReconnect || isRevoked;
  const verb = canPost || isBroken ? 'Disconnect' : 'Remove';
  const choose = useApiMutation('PUT /api/connections/{id}', { onError: toastError });
  return (
    <li className="spread">
      <div className="connection-words">
        <strong>{accountName}</strong> <Standing isBroken={isBroken} canPost={canPost} />
        <p className="muted small">
          {[!isReddit(connection) && networkName, hasSeveral && isDefault && 'New posts start with it']
            .filter(Boolean)
            .join(' · ')}
        </p>
      </div>
      <div className="row">
        {isBroken && onSignIn && (
          <Button size="small" variant="primary" onClick={onSignIn}>
            Sign in again
          </Button>
        )}
        {isBroken && isReddit(connection) && hasRedditApi && <ConnectButton label="Connect again" />}
        {!isDefault && (
          <Button
            size="small"
            aria-label={`Make default: ${accountName}`}
            isBusy={choose.isPending}
            onClick={() => choose.mutate({ params: { id }, body: { isDefault: true } })}
          >
            Make default
          </Button>
        )}
        <ConfirmButton
          label={verb}
          button={{ size: 'small', variant: 'quiet', 'aria-label': `${verb} ${accountName}` }}
          title={`${verb} ${accountName}?`}
          confirmLabel={verb}
          onConfirm={() => end(connection)}
        >
          Its posts stay, and come to you as reminders. They never go out as another account.
        </ConfirmButton>
      </div>
    </li>
  );
}
