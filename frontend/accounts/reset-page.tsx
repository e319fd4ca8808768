import { useMutation } from '@tanstack/react-query';
import { api } from '../api/client.ts';
import { leaveAccount } from '../session/session.ts';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { useLinkToken } from './link-token.ts';
import { PasswordField } from './password-field.tsx';

export function ResetPage() {
  const token = useLinkToken();
  const { values, field } = useFields({ password: '' });
  const reset = useMutation({
    async mutationFn() {
      const { username } = await api('POST /api/users/password', { body: { ...values, token } });
      // The link is spent by now, so if this fails the way on is the sign-in page.
      await api('POST /api/session', { body: { ...values, username } }).catch(() => {});
    },
    onSuccess: leaveAccount,
  });
  return (
    <Page
      title="Choose a new password"
      description="This signs out your other devices and ends your API tokens, calendar address and reminder links. You must then set up push, ntfy, Telegram and webhooks again."
    >
      {reset.error?.code === 'invalid_link' ? (
        <Notice tone="warning" action={<ButtonLink href="/forgot">Get a new link</ButtonLink>}>
          This link is used, replaced or expired.
        </Notice>
      ) : (
        <Card>
          <Form onSubmit={() => reset.mutate()} error={reset.error}>
            <PasswordField {...field('password')} label="New password" isNew />
            <Button type="submit" variant="primary" isBusy={reset.isPending || reset.isSuccess}>
              Save and sign in
            </Button>
          </Form>
        </Card>
      )}
    </Page>
  );
}
