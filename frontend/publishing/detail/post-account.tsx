import { ConnectPrompt } from '../../connections/connect-prompt.tsx';
import { useConnection } from '../../connections/connection.ts';
import { useConnections } from '../../connections/connections.ts';
import type { Post } from '../../posts/post.ts';
import { ButtonLink } from '../../ui/button.tsx';
import { Notice } from '../../ui/notice.tsx';

/** The account that a post goes out as, which need not be its owner's usual one. */
export function usePostAccount({ network, connectionId, accountName }: Post) {
  const all = useConnections().choices.filter(({ id }) => id);
  const usual = useConnection();
  const own = all.find(({ id }) => id === connectionId);
  const isUsual = network === 'reddit' && (!accountName || accountName === `u/${usual.accountName}`);
  return {
    isUsual,
    canPost: isUsual ? usual.isConnected : own?.canPost === true,
    needsConnecting: !isUsual && (!own || own.needsReconnect),
    /** `null` for someone who has just this one Reddit account, and so needs no telling. */
    name: network !== 'reddit' || all.some((other) => other !== own) ? accountName : null,
  };
}

/** Shows when Reprise was to post it, but cannot act for its account. */
export function AccountPrompt({ post }: { post: Post }) {
  const { isUsual, needsConnecting } = usePostAccount(post);
  if (isUsual) return <ConnectPrompt />;
  const connect = (
    <ButtonLink size="small" variant="primary" href="/settings/reddit">
      Connect it again
    </ButtonLink>
  );
  return (
    needsConnecting && (
      <Notice tone="warning" action={connect}>
        {post.accountName} is not connected, so Reprise cannot post this for you. It never goes out as another
        account.
      </Notice>
    )
  );
}
