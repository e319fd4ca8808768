import type { UseQueryResult } from '@tanstack/react-query';
import { CloudOff, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { Notice } from './notice.tsx';

export function Loading({ label = 'Loading…' }: { label?: string }) {
  return (
    <div className="state loading" role="status">
      <span className="spinner" />
      {label}
    </div>
  );
}

interface EmptyProps {
  title: string;
  icon?: LucideIcon;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ title, icon: Icon, action, children }: EmptyProps) {
  return (
    <div className="state">
      {Icon && <Icon className="state-icon" />}
      <p className="state-title">{title}</p>
      {children && <p>{children}</p>}
      {action && <div className="row">{action}</div>}
    </div>
  );
}

export function ErrorState({ error, onRetry }: { error: Error; onRetry?: () => unknown }) {
  const retry = onRetry && <Button onClick={() => onRetry()}>Try again</Button>;
  return (
    <div role="alert">
      <EmptyState icon={CloudOff} title="That did not load" action={retry}>
        {error.message}
      </EmptyState>
    </div>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. What has loaded once stays up when a reload fails. */
export function Loaded<Data>({ query: { data, error, refetch }, children }: LoadedProps<Data>) {
  if (data === undefined) return error ? <ErrorState error={error} onRetry={refetch} /> : <Loading />;
  return (
    <>
      {error && error.status !== 401 && (
        <Notice tone="warning">This may be out of date. {error.message}</Notice>
      )}
      {children(data)}
    </>
  );
}
