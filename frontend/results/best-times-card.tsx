import { useState } from 'react';
import { useApi } from '../api/hooks.ts';
import { isReddit, useConnections } from '../connections/connections.ts';
import { useServer } from '../session/session.ts';
import { usePlaceWords } from '../subreddits/place-words.ts';
import { SubredditField } from '../subreddits/subreddit-field.tsx';
import { useSettledName } from '../subreddits/subreddit-name.ts';
import { useTime } from '../time/time.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Notice } from '../ui/notice.tsx';
import { Card } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { type BestTimesAnswer, describeEvidence, describeLimits } from './evidence.ts';
import { WeekRatings } from './week-ratings.tsx';

function Answer({ answer }: { answer: BestTimesAnswer }) {
  const { format } = useTime();
  const { subreddit, suggestions, isEnough } = answer;
  if (!isEnough) return <Notice>{`${describeEvidence(answer)} ${describeLimits(answer)}`}</Notice>;
  return (
    <>
      <WeekRatings answer={answer} />
      <div className="row">
        <span className="muted small">Write a post for</span>
        {suggestions.map(({ date, submissionDate }) => (
          <ButtonLink key={date} size="small" href={`/posts/new?${new URLSearchParams({ subreddit, date })}`}>
            {format(submissionDate)}
          </ButtonLink>
        ))}
      </div>
    </>
  );
}

export function BestTimesCard({ initial, names }: { initial: string; names: string[] }) {
  const words = usePlaceWords(names);
  const { zone } = useTime();
  const [typed, setTyped] = useState(initial);
  const subreddit = useSettledName(typed) ?? '';
  const enabled = subreddit !== '';
  const bestTimes = useApi('GET /api/bestTimes', { query: { subreddit, timezone: zone } }, { enabled });
  const { hasRedditApi } = useServer();
  const { choices } = useConnections();
  const readsCommunities = choices.some((choice) => !isReddit(choice));
  const description = hasRedditApi
    ? `For any ${words.one}, whether or not you have posted there.`
    : readsCommunities
      ? 'For any community. For a subreddit, it goes by the scores that you report.'
      : `From the scores that you report for your own posts in a ${words.one}.`;
  return (
    <Card title="Best time to post" description={description}>
      <SubredditField name="subreddit" label={words.label} value={typed} onChange={setTyped} />
      {enabled && <Loaded query={bestTimes}>{(answer) => <Answer answer={answer} />}</Loaded>}
    </Card>
  );
}
