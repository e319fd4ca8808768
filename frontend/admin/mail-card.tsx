import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Form } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';

export function MailCard() {
  const test = useApiMutation('POST /api/admin/mail/test');
  return (
    <Card title="Mail" description="Check that mail from this server arrives.">
      <Form onSubmit={() => test.mutate({})} error={test.error}>
        {test.data?.isSent && (
          <Notice tone="success">
            The mail server took a mail for {test.data.to}. Look for it, also among spam.
          </Notice>
        )}
        {test.data?.isSent === false && (
          <Notice tone="warning">
            This server sends no mail, so the test was written to a file. Set SMTP_URL.
          </Notice>
        )}
        <Button type="submit" isBusy={test.isPending}>
          Send me a test mail
        </Button>
      </Form>
    </Card>
  );
}
