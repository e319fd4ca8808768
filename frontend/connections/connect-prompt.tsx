import { useEffect, useState } from 'react';
import { useSearchParams } from 'wouter';
import { apiAddress } from '../api/client.ts';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { useConnection } from './connection.ts';
import { isReddit, useConnections } from './connections.ts';

export function ConnectButton({
  label = 'Connect to Reddit',
  isQuiet,
}: {
  label?: string;
  isQuiet?: boolean;
}) {
  return (
    <ButtonLink
      variant={isQuiet ? 'secondary' : 'primary'}
      size="small"
      href={apiAddress('GET /api/reddit/connect')}
    >
      {label}
    </ButtonLink>
  );
}

/** Shows whenever Reprise could post by itself but has no valid token. */
export function ConnectPrompt() {
  const { needsConnecting, accountName } = useConnection();
  if (!needsConnecting) return null;
  return (
    <Notice tone={accountName ? 'warning' : 'info'} action={<ConnectButton />}>
      {accountName
        ? `Reddit no longer accepts the connection to u/${accountName}. Connect again so that Reprise can post for you.`
        : 'Until you connect your Reddit account, each post comes to you as a reminder.'}
    </Notice>
  );
}

const FAILURES = new Map([
  ['denied', 'You declined on Reddit, so nothing was connected.'],
  ['expired', 'That try at connecting was too old, or began in another browser. Please connect again.'],
  [
    'temporary',
    'Reddit gave access that would run out within a day, so nothing was connected. Please connect again.',
  ],
  [
    'refused',
    'Reddit refuses this server’s API access, so nothing was connected. Your posts come to you as reminders.',
  ],
  ['failed', 'Reddit did not finish the connection. Please try again in a moment.'],
]);

/** What came of a visit to Reddit's consent page. */
export function ConnectOutcome() {
  const [search, setSearch] = useSearchParams();
  const [outcome] = useState(search.get('reddit'));
  useEffect(() => {
    if (search.has('reddit')) setSearch({}, { replace: true });
  }, [search, setSearch]);
  const { isConnected, accountName } = useConnection();
  const granted = useConnections().choices.filter((known) => isReddit(known) && known.canPost);
  if (outcome === 'connected' && granted.length > 1) {
    const names = new Intl.ListFormat('en').format(granted.map((known) => known.accountName));
    return <Notice tone="success">Connected to Reddit as {names}. Each post keeps its own account.</Notice>;
  }
  if (outcome === 'connected')
    return isConnected && <Notice tone="success">Connected to Reddit as u/{accountName}.</Notice>;
  return outcome && FAILURES.has(outcome) && <Notice tone="warning">{FAILURES.get(outcome)}</Notice>;
}
