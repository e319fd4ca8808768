import { useState } from 'react';
import { ApiError } from '../api/client.ts';
import { DateTimeField } from '../time/date-time-field.tsx';
import { fromLocal, MINUTE, toLocal } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Segmented, TextField } from '../ui/fields.tsx';

/** An answer that comes later than this may be about any moment since. */
const LATE_AFTER = 20 * MINUTE;

export function LinkField({ value, onChange }: { value: string; onChange: (value: string) => void }) {
  return (
    <TextField
      name="url"
      label="Link to your post (optional)"
      hint="The address that you see after posting, or Share and then Copy link."
      inputMode="url"
      autoCapitalize="none"
      autoComplete="off"
      value={value}
      onChange={onChange}
    />
  );
}

export function readPostedAt(local: string, zone: string): string {
  const at = fromLocal(local, zone);
  if (!Number.isNaN(at)) return new Date(at).toISOString();
  const message = 'Pick a date and a time that the clock has shown.';
  throw new ApiError(400, 'invalid_input', message, [{ field: 'postedAt', message }]);
}

/** Asks a late answer when it was posted. The due time is chosen, unless it seems to have just been posted. */
export function usePostedAt(dueAt: string | null, timezone: string | undefined, isJustPosted = false) {
  const { now, zone, formatShort } = useTime(timezone);
  const [picked, pick] = useState<'due' | 'now' | 'other'>();
  const [other, setOther] = useState(() => toLocal(dueAt ?? now, zone));
  const isLate = dueAt !== null && now - Date.parse(dueAt) > LATE_AFTER;
  const when = picked ?? (isJustPosted ? 'now' : 'due');
  const read = () =>
    !isLate || when === 'now' ? undefined : when === 'due' ? dueAt : readPostedAt(other, zone);
  const fields = isLate && (
    <>
      <Segmented
        label="When did you post it?"
        value={when}
        onChange={pick}
        options={[
          { value: 'due', label: formatShort(dueAt) },
          { value: 'now', label: 'Just now' },
          { value: 'other', label: 'Other' },
        ]}
      />
      {when === 'other' && (
        <DateTimeField name="postedAt" label="Posted at" value={other} onChange={setOther} />
      )}
    </>
  );
  return { fields, read };
}
