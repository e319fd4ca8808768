import { Bookmark } from 'lucide-react';
import { api } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { useServer } from '../session/session.ts';
import { Time } from '../time/time.tsx';
import { Badge } from '../ui/badge.tsx';
import { CopyButton } from '../ui/copy-button.tsx';
import { ConfirmButton } from '../ui/dialog.tsx';
import { Card, Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { ConnectButton, ConnectPrompt } from './connect-prompt.tsx';
import { useConnection } from './connection.ts';

async function disconnect() {
  const { isRevoked } = await api('DELETE /api/reddit/connection');
  if (isRevoked) toast('Disconnected from Reddit.');
  else
    toastError(
      new Error(
        'Disconnected here, but Reddit did not confirm it. Remove Reprise in Reddit’s app settings too.',
      ),
    );
}

function Connection() {
  const query = useApi('GET /api/reddit/connection');
  const { isConnected } = useConnection();
  return (
    <Loaded query={query}>
      {({ accountName, connectedAt }) => (
        <>
          <ConnectPrompt />
          {accountName && (
            <div className="spread">
              <div>
                <p className="row">
                  <strong>u/{accountName}</strong>
                  {isConnected && <Badge tone="success">Connected</Badge>}
                </p>
                {connectedAt && (
                  <p className="muted small">
                    Since <Time value={connectedAt} isInline />
                  </p>
                )}
              </div>
              <div className="row">
                {isConnected && <ConnectButton label="Use another account" isQuiet />}
                <ConfirmButton
                  label="Disconnect"
                  button={{ size: 'small' }}
                  title="Disconnect Reddit?"
                  confirmLabel="Disconnect"
                  onConfirm={disconnect}
                >
                  Reprise gives up its access. Your scheduled posts stay, and come to you as reminders.
                </ConfirmButton>
              </div>
            </div>
          )}
        </>
      )}
    </Loaded>
  );
}

function Bookmarklet() {
  const form = `${location.origin}/posts/new?`;
  const code = `javascript:void open('${form}'+new URLSearchParams({url:location.href,title:document.title}))`;
  return (
    <div className="row">
      <a
        // React refuses to render a script address.
        ref={(link) => link?.setAttribute('href', code)}
        href={form}
        className="button button-secondary button-small"
        onClick={(event) => {
          event.preventDefault();
          toast('Drag it to your bookmarks bar, then press it on a page that you want to post.');
        }}
      >
        <Bookmark /> Post with Reprise
      </a>
      <CopyButton text={code} variant="quiet">
        Copy its address
      </CopyButton>
    </div>
  );
}

export function RedditPage() {
  const { hasRedditApi } = useServer();
  return (
    <Page title="Reddit and sharing" isNarrow>
      <Card
        title="Reddit account"
        description={hasRedditApi && 'Reprise never sees your Reddit password, and never votes.'}
      >
        {hasRedditApi ? (
          <Connection />
        ) : (
          <p className="muted">
            There is nothing to connect: your posts come to you as reminders. With Reddit API credentials,
            this server could post them and read their scores by itself.
          </p>
        )}
      </Card>
      <Card
        title="From your browser"
        description="Drag this to your bookmarks bar. On any page, it opens the form filled in."
      >
        <Bookmarklet />
      </Card>
      <Card title="From your phone">
        <p className="muted">
          On Android, choose “Install app” in the browser’s menu, and Reprise appears in the share sheet. An
          iPhone does not offer web apps there: save the bookmark above in Safari instead.
        </p>
      </Card>
    </Page>
  );
}
