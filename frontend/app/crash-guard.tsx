import { Component, type ReactNode } from 'react';
import { ErrorState } from '../ui/states.tsx';

const CRASH = new Error('This page could not be loaded. The connection may be down, or Reprise was updated.');

/** Catches a page that fails to load or to draw, so that the rest of the app stays usable. */
export class CrashGuard extends Component<{ children: ReactNode }> {
  override state = { hasCrashed: false };

  static getDerivedStateFromError() {
    return { hasCrashed: true };
  }

  override render() {
    if (!this.state.hasCrashed) return this.props.children;
    return <ErrorState error={CRASH} onRetry={() => location.reload()} />;
  }
}
