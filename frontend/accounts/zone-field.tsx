import { useId } from 'react';
import { browserZone } from '../time/local-time.ts';
import { ZONE_SUGGESTIONS, zoneMeantBy } from '../time/zone-names.ts';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';

export function ZoneField(field: { name: string; value: string; onChange: (zone: string) => void }) {
  const listId = useId();
  const own = browserZone();
  const meant = zoneMeantBy(field.value);
  const found =
    meant === field.value ? 'Type a city to find its zone.' : `That is ${meant.replaceAll('_', ' ')}.`;
  return (
    <>
      <TextField
        {...field}
        label="Time zone"
        hint={`${found} Every time that you type or see is in it.`}
        list={listId}
        autoComplete="off"
        spellCheck={false}
        onFocus={(event) => event.target.select()}
      />
      <datalist id={listId}>
        {ZONE_SUGGESTIONS.map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
      {meant !== own && (
        <Button size="small" onClick={() => field.onChange(own)}>
          Use this device’s: {own.replaceAll('_', ' ')}
        </Button>
      )}
    </>
  );
}
