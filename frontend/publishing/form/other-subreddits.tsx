import { Plus, X } from 'lucide-react';
import { ConnectionField } from '../../connections/connection-field.tsx';
import { isReddit, movedTo, useConnections } from '../../connections/connections.ts';
import { FlairField } from '../../subreddits/flair-field.tsx';
import { usePlaceWords } from '../../subreddits/place-words.ts';
import { RuleReview } from '../../subreddits/rule-review.tsx';
import { SubredditField } from '../../subreddits/subreddit-field.tsx';
import { DateTimeField } from '../../time/date-time-field.tsx';
import { DurationField } from '../../time/duration-field.tsx';
import { fromLocal, toLocal } from '../../time/local-time.ts';
import { useTime } from '../../time/time.tsx';
import { Button } from '../../ui/button.tsx';
import { TextField } from '../../ui/fields.tsx';
import { SubredditSets } from './subreddit-sets.tsx';
import { fieldsOf, type PostFormState, type Target } from './values.ts';

const MOST_OTHERS = 9;

function TargetFields({
  form: { values, set },
  target,
  index,
}: {
  form: PostFormState;
  target: Target;
  index: number;
}) {
  const { now } = useTime();
  const change = (part: Partial<Target>) =>
    set({ others: values.others.with(index, { ...target, ...part }) });
  const field = (name: 'subreddit' | 'title' | 'date') => ({
    name: `targets.${index + 1}.${name}`,
    value: target[name],
    onChange: (value: string) => change({ [name]: value }),
  });
  const { subreddit, flairId, flairText } = target;
  const { connectionId = values.connectionId } = target;
  const connection = useConnections().byId(connectionId);
  const noun = isReddit(connection) ? 'Subreddit' : 'Community';
  const post = fieldsOf({
    ...values,
    connectionId,
    subreddit,
    flairId,
    flairText,
    title: target.title || values.title,
  });
  const first = values.timing === 'now' ? now : fromLocal(values.date, values.timezone);
  // Each follows the one before, unless it has a date of its own. The queue picks its own times.
  const at = values.others
    .slice(0, index + 1)
    .reduce<number | undefined>(
      (before, { date }) =>
        date.trim()
          ? fromLocal(date, values.timezone)
          : values.timing === 'queue'
            ? undefined
            : before && before + values.spacingMinutes * 60_000,
      first,
    );
  const timing = { date: at ? toLocal(at, values.timezone) : null, timezone: values.timezone };
  return (
    <fieldset className="stack target" aria-label={`${noun} ${index + 2}`}>
      <ConnectionField
        name={`targets.${index + 1}.connectionId`}
        value={connectionId}
        onChange={(chosen) => change(movedTo(chosen, connection))}
      />
      <div className="columns">
        <SubredditField {...field('subreddit')} label={`${noun} ${index + 2}`} connectionId={connectionId} />
        {subreddit.trim() && (
          <FlairField subreddit={subreddit} value={{ ...target, connectionId }} onChange={change} />
        )}
      </div>
      <TextField {...field('title')} label="Its own title" placeholder="The same title" />
      <DateTimeField
        {...field('date')}
        label="Its own date"
        hint={
          values.timing === 'queue'
            ? 'Leave empty for the next free slot.'
            : 'Leave empty to follow the one before.'
        }
      />
      <RuleReview post={{ ...post, ...timing }} />
      <Button size="small" onClick={() => set({ others: values.others.toSpliced(index, 1) })}>
        <X /> Remove {noun.toLowerCase()} {index + 2}
      </Button>
    </fieldset>
  );
}

export function OtherSubreddits({ form }: { form: PostFormState }) {
  const { values, field, set } = form;
  const { others } = values;
  const key = (others.at(-1)?.key ?? 0) + 1;
  const { connectionId } = others.at(-1) ?? values;
  const words = usePlaceWords();
  const add = () =>
    set({
      others: [
        ...others,
        { key, connectionId, subreddit: '', title: '', date: '', flairId: '', flairText: '' },
      ],
    });
  return (
    <>
      <p className="muted small">
        Up to ten, each as a post of its own. The same thing in many {words.many} counts as spam, so keep them
        few, apart in time, and right for each place.
      </p>
      <SubredditSets form={form} />
      {others.map((target, index) => (
        <TargetFields key={target.key} form={form} target={target} index={index} />
      ))}
      {others.length < MOST_OTHERS && (
        <Button size="small" onClick={add}>
          <Plus /> Add a {words.one}
        </Button>
      )}
      {others.length > 0 && values.timing !== 'queue' && (
        <DurationField {...field('spacingMinutes')} label="Time between them" />
      )}
    </>
  );
}
