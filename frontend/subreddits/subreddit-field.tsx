import { type KeyboardEvent, useId, useState } from 'react';
import type { ResponseOf } from '../api/client.ts';
import { useApi } from '../api/hooks.ts';
import { isReddit, useConnections } from '../connections/connections.ts';
import { count } from '../ui/count.ts';
import { TextField } from '../ui/fields.tsx';
import { useDebounced } from '../ui/use-debounced.ts';
import { prefixed } from './subreddit-name.ts';
import './subreddits.css';

const MAX_LENGTH = 500;
const compact = new Intl.NumberFormat('en', { notation: 'compact' });

const describe = ({ yourPosts, subscribers, isNsfw }: ResponseOf<'GET /api/subreddits'>[number]) =>
  [
    isNsfw && 'NSFW',
    yourPosts > 0 && `${count(yourPosts, 'post')} of yours`,
    subscribers && `${compact.format(subscribers)} members`,
  ]
    .filter(Boolean)
    .join(' · ');

interface SubredditFieldProps {
  name: string;
  label?: string;
  /** Whose places to suggest; empty for Reddit's. Without it, all of the user's own are. */
  connectionId?: string | null;
  value: string;
  onChange: (value: string) => void;
}

/** Any name can be typed; the suggestions only help. */
export function SubredditField({ name, label, connectionId, value, onChange }: SubredditFieldProps) {
  const isOnReddit = isReddit(useConnections().byId(connectionId));
  const listId = useId();
  const [isOpen, setOpen] = useState(false);
  const [activeName, setActiveName] = useState<string>();
  const query = useDebounced(value.trim(), 250);
  const { data = [] } = useApi(
    'GET /api/subreddits',
    { query: { query, connectionId: connectionId === null ? '' : connectionId } },
    { enabled: isOpen, isLookup: true, keepPrevious: true },
  );
  const isAlreadyTyped = data.length === 1 && data[0]?.name === value;
  const options = isOpen && !isAlreadyTyped ? data : [];
  const active = options.findIndex((option) => option.name === activeName);

  function close(picked?: string) {
    if (picked) onChange(picked);
    setOpen(false);
    setActiveName(undefined);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      setOpen(true);
      const next = event.key === 'ArrowDown' ? (active + 1) % options.length : Math.max(active, 0) - 1;
      setActiveName(options.at(next)?.name);
    } else if (event.key === 'Enter' && options.length > 0) close(options[active]?.name);
    else if (event.key === 'Escape' && options.length > 0) close();
    else return;
    event.preventDefault();
  }

  return (
    <div className="combobox">
      <TextField
        name={name}
        label={label ?? (isOnReddit ? 'Subreddit' : 'Community')}
        value={value}
        placeholder={isOnReddit ? 'r/name' : 'name, or name@server'}
        maxLength={MAX_LENGTH}
        autoComplete="off"
        autoCapitalize="none"
        spellCheck={false}
        role="combobox"
        aria-autocomplete="list"
        aria-expanded={options.length > 0}
        aria-controls={listId}
        aria-activedescendant={active >= 0 ? `${listId}-${active}` : undefined}
        onChange={(typed) => {
          onChange(typed);
          setOpen(true);
          setActiveName(undefined);
        }}
        onClick={() => setOpen(true)}
        onBlur={() => close()}
        onKeyDown={onKeyDown}
      />
      <div
        id={listId}
        className="combobox-list"
        role="listbox"
        aria-label="Suggestions"
        hidden={options.length === 0}
      >
        {options.map((option, index) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the keys are handled by the field, which keeps the focus
          <div
            key={option.name}
            id={`${listId}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => close(option.name)}
          >
            <span>{prefixed(option.name)}</span> <span className="muted small">{describe(option)}</span>
          </div>
        ))}
      </div>
    </div>
  );
}
