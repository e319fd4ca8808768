import { useEffect, useEffectEvent, useState } from 'react';
import { useApi } from '../api/hooks.ts';
import { useConnections } from '../connections/connections.ts';
import { useServer } from '../session/session.ts';
import { SelectField, TextField } from '../ui/fields.tsx';
import { useNotes } from './notes.ts';
import { useSettledName } from './subreddit-name.ts';

const MAX_LENGTH = 64;
const NOT_OFFERED = 'not-offered';
/** Noted flairs are trimmed, so none can be this. */
const ANOTHER = ' another';

interface FlairFieldProps {
  /** As typed. */
  subreddit: string;
  value: { flairId: string | null; flairText: string | null; connectionId?: string | null };
  onChange: (value: { flairId: string; flairText: string }) => void;
}

interface NamedFlairProps {
  name: string | undefined;
  text: string;
  hint: string;
  onChange: (text: string) => void;
}

/** The flairs in the user's notes, or a name to type. */
function NamedFlair({ name, text, hint, onChange }: NamedFlairProps) {
  const noted = useNotes(name).data?.flairs ?? [];
  const [isTyping, setTyping] = useState(false);
  const chosen = noted.find((flair) => flair.toLowerCase() === text.trim().toLowerCase());
  const isOther = isTyping || (text !== '' && !chosen);
  const typed = { name: 'flairText', maxLength: MAX_LENGTH, value: text, onChange };
  if (noted.length === 0) return <TextField {...typed} label="Flair" hint={hint} />;
  return (
    <div className="stack-tight">
      <SelectField
        label="Flair"
        hint="From your notes."
        options={[
          { value: '', label: 'No flair' },
          ...noted.map((flair) => ({ value: flair, label: flair })),
          { value: ANOTHER, label: 'Another…' },
        ]}
        value={isOther ? ANOTHER : (chosen ?? '')}
        onChange={(flair) => {
          setTyping(flair === ANOTHER);
          onChange(flair === ANOTHER ? '' : flair);
        }}
      />
      {isOther && <TextField {...typed} label="Flair text" onFocus={() => setTyping(true)} />}
    </div>
  );
}

/** The subreddit's flairs to choose from. Where Reddit cannot be asked, they go by name. */
function OfferedFlairs({ subreddit, value, onChange }: FlairFieldProps) {
  const { hasRedditApi } = useServer();
  const name = useSettledName(subreddit);
  const { data, isError } = useApi(
    'GET /api/subreddits/{name}/flairs',
    { params: { name: name ?? '' }, query: { connectionId: value.connectionId || undefined } },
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
    const hint = hasRedditApi
      ? 'The flairs could not be loaded. Type its name, if any.'
      : 'Your reminder will name it.';
    return (
      <NamedFlair
        name={name}
        text={text}
        hint={hint}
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

export function FlairField(props: FlairFieldProps) {
  const { supports } = useConnections().byId(props.value.connectionId);
  return supports.includes('flair') && !props.subreddit.includes('@') && <OfferedFlairs {...props} />;
}
