import { useApiMutation } from '../api/hooks.ts';
import { useUser } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Card } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';
import { PasswordField } from './password-field.tsx';

const EMPTY = { currentPassword: '', newPassword: '' };

export function PasswordCard() {
  const { username } = useUser();
  const { values, field, set } = useFields(EMPTY);
  const change = useApiMutation('PUT /api/user/password', {
    onSuccess() {
      set(EMPTY);
      toast('Your password is changed.');
    },
  });
  return (
    <Card
      title="Password"
      description="A new one signs out your other devices, and ends the notifications that API tokens set up."
    >
      <Form onSubmit={() => change.mutate({ body: values })} error={change.error}>
        {/* Tells a password manager which entry to update. */}
        <input hidden readOnly autoComplete="username" value={username} />
        <PasswordField {...field('currentPassword')} label="Current password" />
        <PasswordField {...field('newPassword')} label="New password" isNew />
        <Button type="submit" isBusy={change.isPending}>
          Change password
        </Button>
      </Form>
    </Card>
  );
}
