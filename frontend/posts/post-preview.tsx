import { Link2, Shuffle } from 'lucide-react';
import { useConnections } from '../connections/connections.ts';
import { ImageStrip } from '../images/image-strip.tsx';
import { nameIn, prefixed } from '../subreddits/subreddit-name.ts';
import { Badge } from '../ui/badge.tsx';
import { ExternalLink } from '../ui/button.tsx';
import { Markdown } from '../ui/markdown.tsx';
import type { Post } from './post.ts';
import './posts.css';

type Shown = 'title' | 'subreddit' | 'url' | 'text' | 'images' | 'crosspostOf';
type Marks = 'flairText' | 'nsfw' | 'spoiler' | 'firstComment';

/** The post roughly as its network will show it. */
export function PostPreview({
  post,
}: {
  post: Pick<Post, Shown | Marks> & Partial<Pick<Post, 'connectionId'>>;
}) {
  const { server } = useConnections().byId(post.connectionId);
  const name = nameIn(post.subreddit, server);
  const mark = server || name?.includes('@') ? '!' : 'r/';
  const url = post.url?.trim();
  return (
    <div className="preview">
      <p className="preview-subreddit">
        <span aria-hidden>{mark}</span>
        {name ? prefixed(name) : `${mark}…`}
      </p>
      <p className={post.title ? 'preview-title' : 'preview-title muted'}>{post.title || 'Your title'}</p>
      {(post.flairText || post.nsfw || post.spoiler) && (
        <p className="row">
          {post.nsfw && <Badge tone="danger">NSFW</Badge>}
          {post.spoiler && <Badge>Spoiler</Badge>}
          {post.flairText && <Badge tone="info">{post.flairText}</Badge>}
        </p>
      )}
      {url && (
        <ExternalLink className="preview-link" href={/^https?:\/\//i.test(url) ? url : `https://${url}`}>
          <Link2 /> <span className="truncate">{url.replace(/^https?:\/\/(www\.)?/i, '')}</span>
        </ExternalLink>
      )}
      {post.crosspostOf && (
        <p className="preview-link">
          <Shuffle /> <span className="truncate">Crosspost of {post.crosspostOf}</span>
        </p>
      )}
      {post.images.length > 0 && <ImageStrip images={post.images} />}
      {post.text && <Markdown text={post.text} site={server} />}
      {post.firstComment && (
        <div className="preview-comment">
          <p className="muted small">Your first comment</p>
          <Markdown text={post.firstComment} site={server} />
        </div>
      )}
    </div>
  );
}
