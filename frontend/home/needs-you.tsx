import { useState } from 'react';
import { Link } from 'wouter';
import { useConnection } from '../connections/connection.ts';
import { isReddit, useConnections } from '../connections/connections.ts';
import type { Post } from '../posts/post.ts';
import { PostRow } from '../posts/post-row.tsx';
import { StateBadge } from '../posts/state-badge.tsx';
import { Badge } from '../ui/badge.tsx';
import { Button } from '../ui/button.tsx';
import { Card } from '../ui/page.tsx';
import { type Home, SeeAll } from './short-list.tsx';

const FEW = 6;
// Reminders that wait are listed above, under Due now.
const IN_TROUBLE = 'needsAttention,failed';

const FEED_TROUBLES = {
  dead: { href: '/feeds', label: 'Feed is down' },
  drafts: { href: '/posts?state=draft', label: 'New drafts' },
};

/** A feed, a repeat or an account. */
function SourceRow(props: { name: string; href: string; label: string; message: string }) {
  return (
    <li>
      <div className="post-row">
        <Link href={props.href} className="title-link">
          {props.name}
        </Link>
        <Badge tone="warning">{props.label}</Badge>
      </div>
      <p className="post-note">{props.message}</p>
    </li>
  );
}

const warnedRow = (post: Post, label: string, note: string) => (
  <PostRow key={post.id + label} post={post} note={note}>
    <Badge tone="warning">{label}</Badge>
  </PostRow>
);

export function NeedsYou({ home }: { home: Home }) {
  const [showsAll, setShowsAll] = useState(false);
  // The usual Reddit account has a notice of its own.
  const { accountName: usual } = useConnection();
  const broken = useConnections().choices.filter(
    (connection) => connection.needsReconnect && !(isReddit(connection) && connection.name === usual),
  );
  const rows = [
    ...broken.map(({ id, accountName }) => (
      <SourceRow
        key={id}
        name={accountName}
        href="/settings/reddit"
        label="Disconnected"
        message="Until you connect it again, its posts come to you as reminders."
      />
    )),
    // A link is looked at only shortly before its post is due, so these are among the next.
    ...home.upcoming.items.flatMap((post) =>
      post.deadLink ? warnedRow(post, 'Link is down', post.deadLink) : [],
    ),
    ...home.inTrouble.items.map((post) => (
      <PostRow key={post.id} post={post} note={post.note ?? post.status}>
        <StateBadge state={post.state} />
      </PostRow>
    )),
    ...home.feedTroubles.map(({ feedId, name, kind, message }) => (
      <SourceRow key={feedId + kind} name={name} message={message} {...FEED_TROUBLES[kind]} />
    )),
    ...home.repeatTroubles.map(({ repeatId, title, message }) => (
      <SourceRow key={repeatId} name={title} message={message} href="/repeats" label="Repeat" />
    )),
    ...home.expectedRefusals.map(({ post, reason }) => warnedRow(post, 'Likely to be refused', reason)),
  ];
  if (rows.length === 0) return null;
  return (
    <Card
      title="Needs you"
      actions={<SeeAll list={home.inTrouble} state={IN_TROUBLE} sortDir="desc" />}
      isFlush
    >
      <ul className="rows">
        {showsAll ? rows : rows.slice(0, FEW)}
        {!showsAll && rows.length > FEW && (
          <li>
            <Button size="small" variant="quiet" onClick={() => setShowsAll(true)}>
              Show {rows.length - FEW} more
            </Button>
          </li>
        )}
      </ul>
    </Card>
  );
}
