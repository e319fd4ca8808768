import { type ReactNode, useEffect, useRef } from 'react';
import { useLocation } from 'wouter';
import { DueNow } from '../reminders/due-now.tsx';
import { DueLine } from './due-line.tsx';
import { Logo, SettingsTabs, Sidebar, TabBar } from './navigation.tsx';

/** Moving to another page starts at its top, for eyes and for screen readers alike. */
function useFocusOnNavigation(path: string) {
  const content = useRef<HTMLElement>(null);
  const shownPath = useRef(path);
  useEffect(() => {
    if (shownPath.current === path) return;
    shownPath.current = path;
    scrollTo(0, 0);
    if (!content.current?.contains(document.activeElement)) content.current?.focus({ preventScroll: true });
  }, [path]);
  return content;
}

export function Shell({ children }: { children: ReactNode }) {
  const [path] = useLocation();
  const content = useFocusOnNavigation(path);
  return (
    <div className="shell">
      <Sidebar />
      <main id="content" className="shell-content" ref={content} tabIndex={-1}>
        {path === '/' ? <DueNow /> : <DueLine path={path} />}
        {path.startsWith('/settings') && <SettingsTabs />}
        {children}
      </main>
      <TabBar />
    </div>
  );
}

/** One narrow column, for pages that need no session. */
export function PlainShell({ children }: { children: ReactNode }) {
  return (
    <div className="plain-shell">
      <header>
        <Logo />
      </header>
      <main id="content" className="stack" tabIndex={-1}>
        {children}
      </main>
      <footer className="muted small">Reprise is not affiliated with Reddit.</footer>
    </div>
  );
}
