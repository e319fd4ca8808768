import './connections.css';
import { Bookmark } from 'lucide-react';
import { CopyButton } from '../ui/copy-button.tsx';
import { Card, Page } from '../ui/page.tsx';
import { toast } from '../ui/toast.tsx';
import { LemmyCard } from './lemmy-card.tsx';
import { RedditCard } from './reddit-card.tsx';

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

export function ConnectionsPage() {
  return (
    <Page title="Connections and sharing" isNarrow>
      <RedditCard />
      <LemmyCard />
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
