import { useState } from 'react';
import { api } from '../api/client.ts';
import { useApi, useApiMutation } from '../api/hooks.ts';
import { NoMailNotice } from '../notifications/no-mail-notice.tsx';
import { useServer, useUser } from '../session/session.ts';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { ConfirmDialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { useFields } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { MailProblemNotice } from './mail-problems.tsx';
import { PasswordField } from './password-field.tsx';

function ChangeAddress({ onClose }: { onClose: () => void }) {
  const { values, field } = useFields({ email: '', password: '' });
  return (
    <ConfirmDialog
      title="Change your address"
      confirmLabel="Mail me a link"
      variant="primary"
      onConfirm={() => api('PUT /api/user/email', { body: values })}
      onClose={onClose}
    >
      <TextField {...field('email')} label="New address" type="email" autoComplete="email" />
      <PasswordField {...field('password')} label="Your password" />
    </ConfirmDialog>
  );
}

export function AddressCard() {
  const { email, isEmailConfirmed, pendingEmail } = useUser();
  const { sendsMail } = useServer();
  const [isChanging, setChanging] = useState(false);
  const { data: problems = [] } = useApi('GET /api/user/email/problems');
  const isBlocked = problems.some((problem) => problem.email === email && problem.kind !== 'refusal');
  const mailAgain = useApiMutation('POST /api/user/email/confirmation', {
    onSuccess: () => toast(sendsMail ? 'A new link is on its way.' : 'A new link was saved.'),
    onError: toastError,
  });
  const callOff = useApiMutation('DELETE /api/user/email/pending', { onError: toastError });
  const actions = (
    <>
      <Button size="small" isBusy={mailAgain.isPending} onClick={() => mailAgain.mutate({})}>
        Mail a new link
      </Button>
      {pendingEmail && (
        <Button size="small" isBusy={callOff.isPending} onClick={() => callOff.mutate({})}>
          Keep my address
        </Button>
      )}
    </>
  );
  return (
    <Card title="E-mail" actions={<Button onClick={() => setChanging(true)}>Change address</Button>}>
      <p className="row">
        <span className="truncate">{email}</span>
        {isBlocked ? (
          <Badge tone="danger">Gets no mail</Badge>
        ) : (
          <Badge tone={isEmailConfirmed ? 'success' : 'warning'}>
            {isEmailConfirmed ? 'Confirmed' : 'Not confirmed'}
          </Badge>
        )}
      </p>
      {problems.map((problem) => (
        <MailProblemNotice key={problem.email} {...problem} />
      ))}
      {!sendsMail && <NoMailNotice />}
      {(pendingEmail || !isEmailConfirmed) && (
        <Notice tone="warning" action={actions}>
          Open the link in the message to {pendingEmail ?? email}. Until then,{' '}
          {pendingEmail
            ? 'notifications go to your present address.'
            : 'you get no reminders or results by e-mail.'}
        </Notice>
      )}
      {isChanging && <ChangeAddress onClose={() => setChanging(false)} />}
    </Card>
  );
}
