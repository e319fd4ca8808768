import { useState } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { useServer } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { ConnectButton } from './connect-prompt.tsx';
import { ConnectionRow } from './connection-row.tsx';
import { isReddit, useConnections } from './connections.ts';

function NameDialog({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState('');
  const add = useApiMutation('POST /api/connections', { onSuccess: onClose });
  return (
    <Dialog title="Name a Reddit account" onClose={onClose}>
      <Form onSubmit={() => add.mutate({ body: { network: 'reddit', name } })} error={add.error}>
        <TextField
          name="name"
          label="Name on Reddit"
          placeholder="u/name"
          hint="No password is needed. Its reminders then say which account to post as."
          autoCapitalize="none"
          autoComplete="off"
          spellCheck={false}
          value={name}
          onChange={setName}
        />
        <SubmitOrCancel isBusy={add.isPending} onCancel={onClose}>
          Add
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}

export function RedditCard() {
  const { hasRedditApi } = useServer();
  const [isNaming, setNaming] = useState(false);
  const own = useConnections().choices.filter((connection) => connection.id && isReddit(connection));
  const hasGrant = own.some(({ canPost, needsReconnect }) => canPost || needsReconnect);
  return (
    <Card
      title="Reddit"
      description={
        hasRedditApi
          ? 'Connect an account, and Reprise posts for it. It never sees your Reddit password, and never votes.'
          : 'Your posts come to you as reminders, which need no connection. If you post under several names, list them, and each reminder says which to use.'
      }
    >
      {own.length > 0 && (
        <ul className="rows">
          {own.map((connection) => (
            <ConnectionRow key={connection.id} connection={connection} />
          ))}
        </ul>
      )}
      <div className="row">
        {hasRedditApi &&
          (hasGrant ? <ConnectButton label="Connect another account" isQuiet /> : <ConnectButton />)}
        <Button size="small" onClick={() => setNaming(true)}>
          Name an account
        </Button>
      </div>
      {hasGrant && (
        <p className="muted small">
          Reddit offers the account that you are signed in to there, so switch first.
        </p>
      )}
      {isNaming && <NameDialog onClose={() => setNaming(false)} />}
    </Card>
  );
}
