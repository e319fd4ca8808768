import { useId } from 'react';
import { browserZone } from '../time/local-time.ts';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';

const ZONES = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];

export function ZoneField(field: { name: string; value: string; onChange: (zone: string) => void }) {
  const listId = useId();
  const own = browserZone();
  return (
    <>
      <TextField
        {...field}
        label="Time zone"
        hint="Type a city to find its zone. Every time that you type or see is in it."
        list={listId}
        autoComplete="off"
        spellCheck={false}
        onFocus={(event) => event.target.select()}
      />
      <datalist id={listId}>
        {ZONES.map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
      {field.value !== own && (
        <Button size="small" onClick={() => field.onChange(own)}>
          Use this device’s: {own.replaceAll('_', ' ')}
        </Button>
      )}
    </>
  );
}
