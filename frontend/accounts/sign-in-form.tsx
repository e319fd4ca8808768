import { Link } from 'wouter';
import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { Notice } from '../ui/notice.tsx';
import { NameField } from './name-field.tsx';
import { PasswordField } from './password-field.tsx';

export function SignInForm({ username = '' }: { username?: string }) {
  const { values, field } = useFields({ username, password: '' });
  const signIn = useApiMutation('POST /api/session');
  const isElsewhere = signIn.error?.code === 'session_active';
  const choices = (
    <>
      <Button autoFocus onClick={() => signIn.mutate({ body: { ...values, keepOthers: true } })}>
        Stay signed in on both
      </Button>
      <Button onClick={() => signIn.mutate({ body: { ...values, takeOver: true } })}>
        Sign out the other session
      </Button>
    </>
  );
  return (
    <Form onSubmit={() => signIn.mutate({ body: values })} error={isElsewhere ? null : signIn.error}>
      <NameField {...field('username')} label="Username or e-mail" />
      <PasswordField {...field('password')} label="Password" />
      {isElsewhere && (
        <Notice tone="warning" title="You are signed in somewhere else" action={choices}>
          If that is your own phone or computer, you can use both from now on.
        </Notice>
      )}
      <div className="spread">
        <Button type="submit" variant="primary" isBusy={signIn.isPending}>
          Sign in
        </Button>
        <Link href="/forgot">Forgot your password?</Link>
      </div>
    </Form>
  );
}
