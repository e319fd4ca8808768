import { Link } from 'wouter';
import { useApiMutation } from '../api/hooks.ts';
import { NoMailNotice } from '../notifications/no-mail-notice.tsx';
import { useServer } from '../session/session.ts';
import { Button } from '../ui/button.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card, Page } from '../ui/page.tsx';
import { NameField } from './name-field.tsx';

export function ForgotPage() {
  const { values, field } = useFields({ username: '' });
  const { sendsMail } = useServer();
  const ask = useApiMutation('POST /api/users/passwordReset');
  return (
    <Page
      title="Reset your password"
      description={sendsMail ? 'We will mail you a link to choose a new one.' : undefined}
    >
      {!sendsMail && <NoMailNotice />}
      <Card>
        <Form onSubmit={() => ask.mutate({ body: values })} error={ask.error}>
          <NameField {...field('username')} label="Username or e-mail" />
          {ask.isSuccess && (
            <Notice tone="success" title={sendsMail ? 'Check your mail' : 'Check the log'}>
              If there is such an account, a link is on its way. It works for an hour. If none comes, whoever
              runs this Reprise can help.
            </Notice>
          )}
          <div className="spread">
            <Button type="submit" variant="primary" isBusy={ask.isPending}>
              {sendsMail ? 'Mail me a link' : 'Make a link'}
            </Button>
            <Link href="/sign-in">Back to sign in</Link>
          </div>
        </Form>
      </Card>
    </Page>
  );
}
