import { useEffect, useEffectEvent } from 'react';
import { useApi } from '../api/hooks.ts';
import { useServer } from '../session/session.ts';
import { SelectField, TextField } from '../ui/fields.tsx';
import { useSettledName } from './subreddit-name.ts';

const MAX_LENGTH = 64;
const NOT_OFFERED = 'not-offered';

interface FlairFieldProps {
  /** As typed. */
  subreddit: string;
  value: { flairId: string | null; flairText: string | null };
  onChange: (value: { flairId: string; flairText: string }) => void;
}

/** The subreddit's flairs to choose from or, where Reddit cannot be asked, a name to type. */
export function FlairField({ subreddit, value, onChange }: FlairFieldProps) {
  const { hasRedditApi } = useServer();
  const name = useSettledName(subreddit);
  const { data, isError } = useApi(
    'GET /api/subreddits/{name}/flairs',
    { params: { name: name ?? '' } },
    { enabled: hasRedditApi && name !== undefined, isLookup: true },
  );
  const flairs = data?.flairs ?? [];
  const text = value.flairText ?? '';
  const chosen =
    flairs.find(({ id }) => id === value.flairId) ??
    flairs.find((flair) => text && flair.text.toLowerCase() === text.trim().toLowerCase());

  // After a change of subreddit, a flair of the same name has another id.
  const adopt = useEffectEvent((flairId: string) => onChange({ flairId, flairText: text }));
  const newId = value.flairId && chosen?.id !== value.flairId ? chosen?.id : undefined;
  useEffect(() => {
    if (newId) adopt(newId);
  }, [newId]);

  if (!hasRedditApi || isError || data?.notChecked) {
    return (
      <TextField
        name="flairText"
        label="Flair"
        hint={
          hasRedditApi
            ? 'The flairs could not be loaded. Type its name, if any.'
            : 'Your reminder will name it.'
        }
        maxLength={MAX_LENGTH}
        value={text}
        onChange={(flairText) => onChange({ flairId: '', flairText })}
      />
    );
  }

  const isStray = !chosen && Boolean(value.flairId || text);
  const whyNone = !name ? 'Name a subreddit first' : data ? 'None offered' : 'Loading…';
  const options = [
    { value: '', label: flairs.length > 0 || isStray ? 'No flair' : whyNone },
    ...(isStray
      ? [{ value: NOT_OFFERED, label: `${text || 'Earlier flair'}${data ? ' (not offered here)' : ''}` }]
      : []),
    ...flairs.map((flair) => ({ value: flair.id, label: flair.text || 'Your own text' })),
  ];
  function choose(flairId: string) {
    if (flairId === NOT_OFFERED) return;
    const flairText = flairs.find(({ id }) => id === flairId)?.text ?? '';
    onChange({ flairId, flairText: [...flairText].slice(0, MAX_LENGTH).join('') });
  }
  return (
    <div className="stack-tight">
      <SelectField
        name="flairId"
        label="Flair"
        disabled={options.length === 1}
        options={options}
        value={chosen?.id ?? (isStray ? NOT_OFFERED : '')}
        onChange={choose}
      />
      {chosen?.isEditable && (
        <TextField
          name="flairText"
          label="Flair text"
          maxLength={MAX_LENGTH}
          value={text}
          onChange={(flairText) => onChange({ flairId: chosen.id, flairText })}
        />
      )}
    </div>
  );
}
