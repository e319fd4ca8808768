import { useApi } from '../api/hooks.ts';
import { count } from '../ui/count.ts';
import { Markdown } from '../ui/markdown.tsx';
import { Disclosure } from '../ui/page.tsx';
import { prefixed } from './subreddit-name.ts';

export function SubredditRules({ name, connectionId }: { name: string; connectionId: string }) {
  const { data } = useApi(
    'GET /api/subreddits/{name}',
    { params: { name }, query: { connectionId } },
    { isLookup: true },
  );
  if (!data?.subreddit) return null;
  const { rules, guidelines } = data.subreddit;
  if (rules.length + guidelines.length === 0) return null;
  return (
    <Disclosure
      isLazy
      title={`Rules of ${prefixed(data.subreddit.name)}`}
      summary={rules.length > 0 && count(rules.length, 'rule')}
    >
      {guidelines.map((text) => (
        <Markdown key={text} text={text} />
      ))}
      {rules.length > 0 && (
        <ol className="subreddit-rules">
          {rules.map(({ title, description }) => (
            <li key={title}>
              <strong>{title}</strong>
              <Markdown text={description} />
            </li>
          ))}
        </ol>
      )}
    </Disclosure>
  );
}
