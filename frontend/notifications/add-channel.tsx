import { Smartphone } from 'lucide-react';
import { useState } from 'react';
import type { ResponseOf } from '../api/client.ts';
import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { ShownOnce } from '../ui/shown-once.tsx';
import { toastError } from '../ui/toast.tsx';

const ADD = 'POST /api/notifications/channels';
const TYPED = { autoCapitalize: 'none', autoComplete: 'off', spellCheck: false } as const;
const TITLES = { ntfy: 'My own ntfy server', telegram: 'Telegram', webhook: 'Discord, Slack or a webhook' };

type Kind = keyof typeof TITLES;
type Added = ResponseOf<typeof ADD>;

function AddDialog({
  kind,
  onAdded,
  onClose,
}: {
  kind: Kind;
  onAdded: (added: Added) => void;
  onClose: () => void;
}) {
  const { values, field } = useFields({ server: '', token: '', botToken: '', url: '' });
  const add = useApiMutation(ADD, { onSuccess: onAdded });
  const { server, token, botToken, url } = values;
  const bodies = {
    // Left empty, it would mean the public server, which is not what this dialog is for.
    ntfy: { kind: 'ntfy', server: server.trim() || 'https://', token },
    telegram: { kind: 'telegram', botToken },
    webhook: { kind: 'webhook', url },
  } as const;
  return (
    <Dialog title={TITLES[kind]} onClose={onClose}>
      <Form onSubmit={() => add.mutate({ body: bodies[kind] })} error={add.error}>
        {kind === 'ntfy' && (
          <>
            <TextField
              label="Server"
              placeholder="https://ntfy.example.com"
              inputMode="url"
              {...TYPED}
              {...field('server')}
            />
            <TextField
              label="Access token (optional)"
              hint="It must read and write topics that start with reprise-."
              type="password"
              {...TYPED}
              {...field('token')}
            />
          </>
        )}
        {kind === 'telegram' && (
          <TextField
            label="Bot token"
            hint="In Telegram, send /newbot to @BotFather, and paste the token that it gives you. Telegram can read these messages."
            type="password"
            {...TYPED}
            {...field('botToken')}
          />
        )}
        {kind === 'webhook' && (
          <TextField
            label="Webhook address"
            hint="Discord and Slack get a readable message, and any other address signed JSON. Whoever reads them can answer your reminders."
            inputMode="url"
            {...TYPED}
            {...field('url')}
          />
        )}
        <SubmitOrCancel isBusy={add.isPending} onCancel={onClose}>
          Add
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}

export function AddChannel({ hasNtfy, onAdded }: { hasNtfy: boolean; onAdded: (id: string) => void }) {
  const [kind, setKind] = useState<Kind>();
  const [secret, setSecret] = useState<string | null>(null);
  const quick = useApiMutation(ADD, { onSuccess: ({ id }) => onAdded(id), onError: toastError });
  const finish = (added: Added) => {
    setKind(undefined);
    if (added.kind !== 'webhook') onAdded(added.id);
    else if (added.name.startsWith('Webhook')) setSecret(added.secret);
  };
  return (
    <>
      {!hasNtfy && (
        <div className="stack-tight">
          <Button
            variant="primary"
            isBusy={quick.isPending}
            onClick={() => quick.mutate({ body: { kind: 'ntfy' } })}
          >
            <Smartphone /> Set up ntfy
          </Button>
          <p className="muted small">
            A free app, with no account. Your reminders then pass through ntfy.sh, which can read them.
            Nothing goes there until you press this.
          </p>
        </div>
      )}
      <div className="row">
        {(['ntfy', 'telegram', 'webhook'] as const).map((other) => (
          <Button key={other} size="small" onClick={() => setKind(other)}>
            {TITLES[other]}
          </Button>
        ))}
      </div>
      {kind && <AddDialog kind={kind} onAdded={finish} onClose={() => setKind(undefined)} />}
      {secret && (
        <Dialog title="The webhook is added" onClose={() => setSecret(null)}>
          <ShownOnce
            label="Signing secret"
            value={secret}
            hint="It is shown only now. Verify requests with any Standard Webhooks library."
          />
          <Button variant="primary" onClick={() => setSecret(null)}>
            Done
          </Button>
        </Dialog>
      )}
    </>
  );
}
