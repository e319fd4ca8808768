import { useMutation } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import { leaveAccount } from '../session/session.ts';
import { browserZone } from '../time/local-time.ts';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { NameField } from './name-field.tsx';
import { PasswordField } from './password-field.tsx';

export function RegisterForm({ invitation, email = '' }: { invitation?: string; email?: string }) {
  const { values, field } = useFields({ username: '', email, password: '' });
  const register = useMutation({
    async mutationFn() {
      await api('POST /api/users/registration', { body: { ...values, invitation, timezone: browserZone() } });
      // The account exists by now, so if this fails the way on is the sign-in page, not this form.
      await api('POST /api/session', { body: values }).catch(() => {});
    },
    // A fresh start, since someone else may have been signed in where an invitation was opened.
    onSuccess: leaveAccount,
  });
  return (
    <Card>
      <Form onSubmit={() => register.mutate()} error={register.error}>
        <NameField {...field('username')} label="Username" hint="It need not be your name on Reddit." />
        <TextField
          {...field('email')}
          label="E-mail"
          type="email"
          autoComplete="email"
          hint="For reminders, results and a forgotten password."
        />
        <PasswordField {...field('password')} label="Password" isNew />
        <p className="muted small">
          Times will be in {browserZone().replaceAll('_', ' ')}. You can change that in Settings.
        </p>
        <Button type="submit" variant="primary" isBusy={register.isPending || register.isSuccess}>
          Create account
        </Button>
      </Form>
    </Card>
  );
}
