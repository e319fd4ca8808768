import { Link } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { RegisterForm } from './register-form.tsx';

export function RegisterPage() {
  const { canRegister, hasAccounts } = useApi(SESSION).data ?? {};
  return (
    <Page title="Create an account">
      {canRegister ? (
        <RegisterForm />
      ) : (
        <Notice title="Sign-up here is by invitation">Ask an admin for one, and open the link in it.</Notice>
      )}
      {hasAccounts && (
        <p className="muted">
          Have an account? <Link href="/sign-in">Sign in</Link>
        </p>
      )}
    </Page>
  );
}
