import { Link, Redirect } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { Card, Page } from '../ui/page.tsx';
import { SignInForm } from './sign-in-form.tsx';

export function SignInPage() {
  const { canRegister, hasAccounts } = useApi(SESSION).data ?? {};
  if (canRegister && hasAccounts === false) return <Redirect to="/register" replace />;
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
