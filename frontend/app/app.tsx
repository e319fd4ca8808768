import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { type Account, AccountContext, useServer } from '../session/session.ts';
import { Dialog } from '../ui/dialog.tsx';
import { NotFound } from '../ui/not-found.tsx';
import { ErrorState, Loading } from '../ui/states.tsx';
import { Toasts } from '../ui/toast.tsx';
import { CrashGuard } from './crash-guard.tsx';
import { PAGES, type Page, SIGN_IN } from './pages.ts';
import { PlainShell, Shell } from './shell.tsx';

const DemoBanner = lazy(async () => ({ default: (await import('../demo/demo-banner.tsx')).DemoBanner }));
const DemoSignIn = lazy(async () => ({ default: (await import('../demo/demo-sign-in.tsx')).DemoSignIn }));
const SignInForm = lazy(async () => ({ default: (await import('../accounts/sign-in-form.tsx')).SignInForm }));

export function App() {
  const { data: start, error, refetch } = useApi(SESSION);
  // Once signed in, the page outlives its session, so that signing in again loses nothing typed.
  const [account, setAccount] = useState<Account>();
  const { user, preferences } = start ?? {};
  const isSomeoneElse = Boolean(account && user && user.id !== account.user.id);
  if (
    user &&
    preferences &&
    !isSomeoneElse &&
    (user !== account?.user || preferences !== account.preferences)
  )
    setAccount({ user, preferences });
  // Nothing that was loaded for one account may show in another's.
  useEffect(() => {
    if (isSomeoneElse) location.reload();
  }, [isSomeoneElse]);

  if (!start || isSomeoneElse)
    return <main>{error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />}</main>;
  return (
    <CrashGuard>
      <a className="skip-link" href="#content">
        Skip to content
      </a>
      <Suspense>{start.server.isDemo && <DemoBanner />}</Suspense>
      <Switch>
        {PAGES.map((page) => (
          <Route key={page.path} path={page.path}>
            <Screen page={page} account={account} hasSession={start.user !== null} />
          </Route>
        ))}
        <Route>
          <PlainShell>
            <NotFound />
          </PlainShell>
        </Route>
      </Switch>
      <Toasts />
    </CrashGuard>
  );
}

function Screen({ page, account, hasSession }: { page: Page; account?: Account; hasSession: boolean }) {
  const { isDemo } = useServer();
  const [path] = useLocation();
  if (page.audience === 'visitor' && hasSession) return <Redirect to="/" replace />;
  if (account && (page.audience === 'user' || page.audience === 'admin')) {
    return (
      <SignedIn account={account} hasSession={hasSession}>
        <CrashGuard key={path}>
          <Suspense fallback={<Loading />}>
            {page.audience === 'admin' && !account.user.isAdmin ? <NotFound /> : <page.Content />}
          </Suspense>
        </CrashGuard>
      </SignedIn>
    );
  }
  // Signing in happens at the address that was asked for, so a shared link still opens afterwards.
  const shown = page.audience === 'anyone' || page.audience === 'visitor' ? page : SIGN_IN;
  return (
    <PlainShell>
      <Suspense fallback={<Loading />}>
        {isDemo && shown === SIGN_IN && <DemoSignIn />}
        <shown.Content />
      </Suspense>
    </PlainShell>
  );
}

function SignedIn(props: { account: Account; hasSession: boolean; children: ReactNode }) {
  const { account, hasSession, children } = props;
  return (
    <>
      <AccountContext value={account}>
        <Shell>{children}</Shell>
      </AccountContext>
      {!hasSession && (
        <Dialog title="Your session has ended">
          <p className="muted">Sign in to carry on. What you typed is still here.</p>
          <Suspense fallback={<Loading />}>
            <SignInForm username={account.user.username} />
          </Suspense>
        </Dialog>
      )}
    </>
  );
}
