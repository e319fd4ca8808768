import type { ResponseOf } from '../api/client.ts';
import { BROWSER } from '../time/conventions.ts';
import { SelectField } from '../ui/fields.tsx';

type Formats = Pick<ResponseOf<'GET /api/user/preference'>, 'clock' | 'dateOrder' | 'weekStart'>;

const FIELDS = {
  clock: { label: 'Clock', choices: { '12h': '4:30 PM', '24h': '16:30' } },
  dateOrder: { label: 'Dates', choices: { dayFirst: '31 Jan', monthFirst: 'Jan 31' } },
  weekStart: {
    label: 'The week starts on',
    choices: { monday: 'Monday', sunday: 'Sunday', saturday: 'Saturday' },
  },
};

export function FormatFields({
  value,
  onChange,
}: {
  value: Formats;
  onChange: (change: Partial<Formats>) => void;
}) {
  return (Object.keys(FIELDS) as (keyof Formats)[]).map((name) => {
    const choices: Record<string, string> = FIELDS[name].choices;
    return (
      <SelectField<string>
        key={name}
        name={name}
        label={FIELDS[name].label}
        value={value[name] ?? ''}
        onChange={(chosen) => onChange({ [name]: chosen || null })}
        options={[
          { value: '', label: `As in my browser (${choices[BROWSER[name]]})` },
          ...Object.entries(choices).map(([choice, label]) => ({ value: choice, label })),
        ]}
      />
    );
  });
}
