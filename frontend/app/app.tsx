import { lazy, type ReactNode, Suspense, useEffect, useState } from 'react';
import { Redirect, Route, Switch, useLocation } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { SESSION } from '../api/query-client.ts';
import { AccountContext, type SessionUser, useServer } from '../session/session.ts';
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
  const server = useApi('GET /api/health');
  const session = useApi(SESSION);
  // Once signed in, the page outlives its session, so that signing in again loses nothing typed.
  const [user, setUser] = useState<SessionUser>();
  const current = session.data?.user;
  const isSomeoneElse = Boolean(user && current && current.id !== user.id);
  if (current && current !== user && !isSomeoneElse) setUser(current);
  // Nothing that was loaded for one account may show in another's.
  useEffect(() => {
    if (isSomeoneElse) location.reload();
  }, [isSomeoneElse]);

  if (!server.data || !session.data || isSomeoneElse) {
    const failed = [server, session].find((query) => query.error);
    const retry = () => Promise.all([server.refetch(), session.refetch()]);
    return <main>{failed?.error ? <ErrorState error={failed.error} onRetry={retry} /> : <Loading />}</main>;
  }
  return (
    <CrashGuard>
      <a className="skip-link" href="#content">
        Skip to content
      </a>
      <Suspense>{server.data.isDemo && <DemoBanner />}</Suspense>
      <Switch>
        {PAGES.map((page) => (
          <Route key={page.path} path={page.path}>
            <Screen page={page} user={user} hasSession={session.data.user !== null} />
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

function Screen({ page, user, hasSession }: { page: Page; user?: SessionUser; hasSession: boolean }) {
  const { isDemo } = useServer();
  const [path] = useLocation();
  if (page.audience === 'visitor' && hasSession) return <Redirect to="/" replace />;
  if (user && (page.audience === 'user' || page.audience === 'admin')) {
    return (
      <SignedIn user={user} hasSession={hasSession}>
        <CrashGuard key={path}>
          <Suspense fallback={<Loading />}>
            {page.audience === 'admin' && !user.isAdmin ? <NotFound /> : <page.Content />}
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

function SignedIn(props: { user: SessionUser; hasSession: boolean; children: ReactNode }) {
  const { user, hasSession, children } = props;
  const { data: preferences, error, refetch } = useApi('GET /api/user/preference');
  return (
    <>
      {preferences ? (
        <AccountContext value={{ user, preferences }}>
          <Shell>{children}</Shell>
        </AccountContext>
      ) : (
        <main>{error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />}</main>
      )}
      {!hasSession && (
        <Dialog title="Your session has ended">
          <p className="muted">Sign in to carry on. What you typed is still here.</p>
          <Suspense fallback={<Loading />}>
            <SignInForm username={user.username} />
          </Suspense>
        </Dialog>
      )}
    </>
  );
}
