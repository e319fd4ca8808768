import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { Time } from '../time/time.tsx';
import { plainWords } from './plain-words.ts';
import type { Post } from './post.ts';
import './posts.css';

/** An item of a `rows` list. `children` go at its far end. */
export function PostRow({ post, note, children }: { post: Post; note?: string; children?: ReactNode }) {
  return (
    <li>
      <div className="post-row">
        <div>
          <Link href={`/posts/${post.id}`} className="title-link">
            {post.title}
          </Link>
          <p className="muted small">
            {prefixed(post.subreddit)}
            {post.submissionDate && (
              <>
                {' · '}
                <Time value={post.submissionDate} />
              </>
            )}
          </p>
        </div>
        {children && <div>{children}</div>}
      </div>
      {note && <p className="post-note">{plainWords(note)}</p>}
    </li>
  );
}
