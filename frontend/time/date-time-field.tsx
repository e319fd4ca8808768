import type { ReactNode } from 'react';
import { Field } from '../ui/fields.tsx';
import { useFieldError } from '../ui/form.tsx';
import { onUsersClock } from './local-time.ts';
import { TimeInput } from './time-input.tsx';

interface DateTimeProps {
  label: string;
  name?: string;
  hint?: ReactNode;
  isLabelHidden?: boolean;
  /** `YYYY-MM-DD HH:mm`. Either half may be missing while it is typed. */
  value: string;
  onChange: (value: string) => void;
}

export function DateTimeField({ value, onChange, ...labelling }: DateTimeProps) {
  const [day = '', time = ''] = value.split(' ');
  const error = useFieldError(labelling.name, value);
  return (
    <Field {...labelling} value={value} error={error && onUsersClock(error)}>
      {(control) => (
        <div className="joined date-time">
          <input
            {...control}
            type="date"
            max="9998-12-31"
            value={day}
            onChange={(event) => onChange(`${event.target.value} ${time}`)}
          />
          <TimeInput
            aria-label="Time"
            aria-describedby={control['aria-describedby']}
            value={time}
            onChange={(chosen) => onChange(`${day} ${chosen}`)}
          />
        </div>
      )}
    </Field>
  );
}
