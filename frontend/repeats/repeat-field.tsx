import type { ResponseOf } from '../api/client.ts';
import { WeekdayPicker } from '../time/weekday-picker.tsx';
import { NumberField, SelectField, TextField } from '../ui/fields.tsx';
import { bindFields } from '../ui/form.tsx';

export type RepeatPattern = Pick<
  ResponseOf<'GET /api/repeats/{id}'>,
  'frequency' | 'interval' | 'weekdays' | 'endDate'
>;

interface Props {
  value: RepeatPattern | null;
  onChange: (value: RepeatPattern | null) => void;
  /** For a repeat that exists, which cannot become a single post. */
  isRequired?: boolean;
}

const FREQUENCIES = [
  { value: 'never', label: 'Does not repeat' },
  { value: 'daily', label: 'Daily' },
  { value: 'weekly', label: 'Weekly' },
  { value: 'monthly', label: 'Monthly' },
] as const;

export const UNITS = { daily: 'day', weekly: 'week', monthly: 'month' };

function Details({ value, onChange }: { value: RepeatPattern; onChange: (value: RepeatPattern) => void }) {
  const { field, set } = bindFields(value, (change) => onChange({ ...value, ...change }));
  return (
    <>
      <div className="columns">
        <NumberField
          label={`Every how many ${UNITS[value.frequency]}s`}
          min={1}
          max={52}
          {...field('interval')}
        />
        <TextField
          label="Last day (optional)"
          name="endDate"
          type="date"
          value={value.endDate ?? ''}
          onChange={(day) => set({ endDate: day || null })}
        />
      </div>
      {value.frequency === 'weekly' && (
        <WeekdayPicker label="On these days, or else on the weekday of the date" {...field('weekdays')} />
      )}
      <p className="muted small">
        Write <code>{'{date}'}</code>, <code>{'{longDate}'}</code> or <code>{'{weekday}'}</code> in the title
        or text to get each post’s own day.{' '}
        {value.frequency === 'monthly' && 'In a month that is too short, it goes out on the last day.'}
      </p>
    </>
  );
}

export function RepeatField({ value, onChange, isRequired }: Props) {
  return (
    <div className="stack">
      <SelectField
        label="Repeat"
        name="frequency"
        options={FREQUENCIES.slice(isRequired ? 1 : 0)}
        value={value?.frequency ?? 'never'}
        onChange={(frequency) =>
          onChange(
            frequency === 'never' ? null : { interval: 1, weekdays: [], endDate: null, ...value, frequency },
          )
        }
      />
      {value && <Details value={value} onChange={onChange} />}
    </div>
  );
}
