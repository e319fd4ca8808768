import { useApi } from '../api/hooks.ts';
import { Time } from '../time/time.tsx';
import { ExternalLink } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { useDebounced } from '../ui/use-debounced.ts';
import { prefixed, SETTLING_MS } from './subreddit-name.ts';
import './subreddits.css';

const MOST_SHOWN = 5;
const LONGEST_LINK = 2048;

/** Where the user has posted a link, or is going to. */
export function LinkHistory({ url: typed, postId }: { url: string; postId: string | undefined }) {
  const url = useDebounced(typed.trim(), SETTLING_MS);
  const enabled = url.includes('.') && url.length <= LONGEST_LINK;
  const { data = [] } = useApi('GET /api/url/posts', { query: { url } }, { enabled });
  const others = data.filter(({ id }) => id !== postId);
  if (others.length === 0 || url !== typed.trim()) return null;
  return (
    <div className="small">
      <p className="muted">Your other posts of this link:</p>
      <ul className="link-history">
        {others.slice(0, MOST_SHOWN).map(({ id, subreddit, submissionDate, score, state }) => (
          <li key={id + subreddit}>
            <ExternalLink href={`/posts/${id}`}>{prefixed(subreddit)}</ExternalLink>
            {' · '}
            {submissionDate ? <Time value={submissionDate} /> : 'Draft'}
            {score !== null && ` · ${count(score, 'point')}`}
            {state === 'removed' && ' · Removed'}
          </li>
        ))}
      </ul>
      {others.length > MOST_SHOWN && (
        <ExternalLink href={`/posts?${new URLSearchParams({ search: url })}`}>See all of them</ExternalLink>
      )}
    </div>
  );
}
