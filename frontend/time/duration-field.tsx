import { type ReactNode, useState } from 'react';
import { Field } from '../ui/fields.tsx';

const UNITS = [
  { minutes: 1440, name: 'days' },
  { minutes: 60, name: 'hours' },
  { minutes: 1, name: 'minutes' },
];

const largestUnit = (value: number) =>
  UNITS.find(({ minutes }) => value && value % minutes === 0)?.minutes ?? 1;

interface DurationProps {
  label: string;
  name?: string;
  hint?: ReactNode;
  /** In minutes. */
  value: number;
  onChange: (minutes: number) => void;
}

export function DurationField({ value, onChange, ...labelling }: DurationProps) {
  const [typed, setTyped] = useState<{ amount: string; unit: number }>();
  const minutesOf = (amount: string, unit: number) => Math.round(Number(amount) * unit);
  // What was typed stands for as long as it means `value`, so "1.5 hours" does not turn into minutes.
  const { amount, unit } =
    typed && minutesOf(typed.amount, typed.unit) === value
      ? typed
      : { amount: value ? `${value / largestUnit(value)}` : '', unit: largestUnit(value) };
  const change = (amount: string, unit: number) => {
    setTyped({ amount, unit });
    onChange(minutesOf(amount, unit));
  };
  return (
    <Field {...labelling} value={value}>
      {(control) => (
        <div className="joined duration">
          <input
            {...control}
            type="number"
            min={0}
            step="any"
            placeholder="0"
            value={amount}
            onChange={(event) => change(event.target.value, unit)}
          />
          <select
            aria-label={`Unit of “${labelling.label}”`}
            value={unit}
            onChange={(event) => change(amount, Number(event.target.value))}
          >
            {UNITS.toReversed().map(({ minutes, name }) => (
              <option key={name} value={minutes}>
                {amount === '1' ? name.slice(0, -1) : name}
              </option>
            ))}
          </select>
        </div>
      )}
    </Field>
  );
}
