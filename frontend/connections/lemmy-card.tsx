import { useState } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Dialog, SubmitOrCancel } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card, Disclosure } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';
import { ConnectionRow } from './connection-row.tsx';
import { type Connection, useConnections } from './connections.ts';

const TYPED = { autoCapitalize: 'none', autoComplete: 'off', spellCheck: false } as const;

function Expectations() {
  return (
    <ul className="expectations small">
      <li>
        Lemmy asks anyone who posts by program to mark the account as a bot, in its settings. Readers can hide
        bots, and bots cannot vote. Reprise never sets that mark: it is your choice.
      </li>
      <li>
        Large servers also want each community’s permission, no advertising, no bursts, and no mere mirror of
        Reddit. Read the rules of your server and of the community.
      </li>
      <li>A deleted post can linger on other servers, so resubmit sparingly.</li>
    </ul>
  );
}

function SignInDialog({ known, onClose }: { known: Partial<Connection>; onClose: () => void }) {
  const { values, field } = useFields({
    server: known.server?.replace(/^https:\/\//, '') ?? '',
    username: known.name ?? '',
    password: '',
    totp: '',
  });
  const signIn = useApiMutation('POST /api/connections', {
    onSuccess: ({ accountName, networkName }) => {
      toast(`Connected to ${networkName} as ${accountName}.`);
      onClose();
    },
  });
  return (
    <Dialog title="Sign in to Lemmy or PieFed" onClose={onClose}>
      <Form onSubmit={() => signIn.mutate({ body: values })} error={signIn.error}>
        <TextField label="Server" placeholder="lemmy.world" inputMode="url" {...TYPED} {...field('server')} />
        <TextField label="Name or e-mail address" {...TYPED} {...field('username')} />
        <TextField
          label="Password"
          hint="It goes to that server, and is not kept. Reprise keeps only a token, encrypted."
          type="password"
          // Keeps the browser from filling in the password for Reprise, which would go to that server.
          autoComplete="new-password"
          {...field('password')}
        />
        <TextField
          label="Two-factor code, if you use one"
          inputMode="numeric"
          autoComplete="one-time-code"
          {...field('totp')}
        />
        {!known.id && <Expectations />}
        <SubmitOrCancel isBusy={signIn.isPending} onCancel={onClose}>
          Connect
        </SubmitOrCancel>
      </Form>
    </Dialog>
  );
}

export function LemmyCard() {
  const [signingIn, setSigningIn] = useState<Partial<Connection>>();
  const own = useConnections().choices.filter(({ network }) => network === 'lemmy' || network === 'piefed');
  return (
    <Card
      title="Lemmy and PieFed"
      description="They work much like Reddit, and let any program post. There Reprise posts, reads the score and resubmits by itself."
    >
      {own.length > 0 && (
        <>
          <ul className="rows">
            {own.map((connection) => (
              <ConnectionRow
                key={connection.id}
                connection={connection}
                onSignIn={() => setSigningIn(connection)}
              />
            ))}
          </ul>
          <Disclosure title="What these communities expect">
            <Expectations />
          </Disclosure>
        </>
      )}
      <div className="row">
        <Button size="small" onClick={() => setSigningIn({})}>
          Sign in to Lemmy or PieFed
        </Button>
      </div>
      {signingIn && <SignInDialog known={signingIn} onClose={() => setSigningIn(undefined)} />}
    </Card>
  );
}
