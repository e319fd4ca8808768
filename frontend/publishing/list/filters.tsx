import { useEffect, useEffectEvent, useState } from 'react';
import { useApi } from '../../api/hooks.ts';
import { ConnectionFilter } from '../../connections/connection-field.tsx';
import { type Post, STATE_GROUPS } from '../../posts/post.ts';
import { STATES } from '../../posts/state-badge.tsx';
import { usePlaceWords } from '../../subreddits/place-words.ts';
import { prefixed } from '../../subreddits/subreddit-name.ts';
import { SelectField, TextField } from '../../ui/fields.tsx';
import { useDebounced } from '../../ui/use-debounced.ts';
import type { ListAddress, Sort } from './list-address.ts';

const VIEWS = [
  { label: 'All', state: undefined, sortDir: undefined },
  { label: 'Upcoming', state: STATE_GROUPS.upcoming, sortDir: 'asc' },
  { label: 'Needs me', state: STATE_GROUPS.needsMe, sortDir: undefined },
  { label: 'Sent', state: STATE_GROUPS.sent, sortDir: undefined },
  { label: 'Drafts', state: 'draft', sortDir: undefined },
] as const;

const ORDERS = [
  { value: 'submissionDate desc', label: 'Latest first' },
  { value: 'submissionDate asc', label: 'Earliest first' },
  { value: 'score desc', label: 'Highest score' },
  { value: 'score asc', label: 'Lowest score' },
  { value: 'title asc', label: 'Title, A to Z' },
  { value: 'title desc', label: 'Title, Z to A' },
  { value: 'state asc', label: 'By state' },
  { value: 'state desc', label: 'By state, reversed' },
  { value: 'attemptsLeft desc', label: 'Most attempts left' },
  { value: 'attemptsLeft asc', label: 'Fewest attempts left' },
];

function SearchField({ address: { query, change } }: { address: ListAddress }) {
  const [typed, setTyped] = useState<string>();
  const settled = useDebounced(typed);
  const apply = useEffectEvent((search: string) => {
    change({ search }, { replace: true });
    if (typed === search) setTyped(undefined);
  });
  useEffect(() => {
    if (settled !== undefined) apply(settled);
  }, [settled]);
  return (
    <TextField
      label="Search titles and links"
      isLabelHidden
      type="search"
      placeholder="Title or link"
      maxLength={2048}
      value={typed ?? query.search ?? ''}
      onChange={setTyped}
    />
  );
}

export function Filters({ address }: { address: ListAddress }) {
  const { query, change } = address;
  const { byState = {}, subreddits = [] } =
    useApi('GET /api/scheduledPosts/counts', {}, { refetchInterval: 60_000 }).data ?? {};
  const countOf = (states = Object.keys(STATES).join()) =>
    states.split(',').reduce((sum, state) => sum + (byState[state as Post['state']] ?? 0), 0);
  const groupName = VIEWS.find(({ state }) => state === query.state)?.label ?? 'Several states';
  const states = [
    { value: '', label: 'Any state' },
    ...(query.state && !(query.state in STATES) ? [{ value: query.state, label: groupName }] : []),
    ...Object.entries(STATES).map(([value, { label }]) => ({ value, label })),
  ];
  const names = [...new Set([...subreddits, ...(query.subreddit ? [query.subreddit] : [])])];
  const words = usePlaceWords(names);
  const places = [
    { value: '', label: words.any },
    ...names.map((value) => ({ value, label: prefixed(value) })),
  ];
  return (
    <>
      <div className="tabs post-views">
        {VIEWS.map(({ label, state, sortDir }) => (
          <button
            key={label}
            type="button"
            aria-pressed={query.state === state}
            onClick={() => change({ state, sortDir, sort: undefined })}
          >
            {label} {countOf(state) > 0 && <span className="tab-count">{countOf(state)}</span>}
          </button>
        ))}
      </div>
      <search className="post-filters">
        <SearchField address={address} />
        <SelectField
          label="State"
          isLabelHidden
          options={states}
          value={query.state ?? ''}
          onChange={(state) => change({ state })}
        />
        <SelectField
          label={words.label}
          isLabelHidden
          options={places}
          value={query.subreddit ?? ''}
          onChange={(subreddit) => change({ subreddit })}
        />
        <ConnectionFilter
          value={query.connectionId ?? ''}
          onChange={(connectionId) => change({ connectionId })}
        />
        <SelectField
          label="Order"
          isLabelHidden
          options={ORDERS}
          value={`${query.sort} ${query.sortDir}` as string}
          onChange={(order) =>
            change({ sort: order.split(' ')[0] as Sort, sortDir: order.endsWith('asc') ? 'asc' : 'desc' })
          }
        />
      </search>
    </>
  );
}
