import { Link } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { Card, Page } from '../ui/page.tsx';
import { SignInForm } from './sign-in-form.tsx';

export function SignInPage() {
  const canRegister = useApi(SESSION).data?.canRegister;
  return (
    <Page title="Sign in" description="Your Reddit posts, on time.">
      <Card>
        <SignInForm />
      </Card>
      <p className="muted">
        New here?{' '}
        {canRegister ? <Link href="/register">Create an account</Link> : 'Ask an admin for an invitation.'}
      </p>
    </Page>
  );
}
