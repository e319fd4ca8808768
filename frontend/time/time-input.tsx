import { BROWSER, conventions } from './conventions.ts';
import { shortHourName } from './week-words.ts';

interface TimeInputProps {
  /** `HH:mm`, or empty. */
  value: string;
  onChange: (value: string) => void;
  id?: string;
  'aria-label'?: string;
  'aria-describedby'?: string | undefined;
}

const twoDigits = (length: number) => Array.from({ length }, (_, number) => `${number}`.padStart(2, '0'));

/** A browser's own time field keeps the browser's clock, so a user who has chosen the other one gets two lists. */
export function TimeInput({ value, onChange, ...control }: TimeInputProps) {
  if (conventions().clock === BROWSER.clock)
    return (
      <input {...control} type="time" value={value} onChange={(event) => onChange(event.target.value)} />
    );
  const [hour = '', minute = '00'] = value.split(':');
  return (
    <>
      <select {...control} value={hour} onChange={(event) => onChange(`${event.target.value}:${minute}`)}>
        {!hour && <option value="">Hour</option>}
        {twoDigits(24).map((each) => (
          <option key={each} value={each}>
            {shortHourName(Number(each))}
          </option>
        ))}
      </select>
      <select
        aria-label="Minute"
        value={minute}
        disabled={!hour}
        onChange={(event) => onChange(`${hour}:${event.target.value}`)}
      >
        {twoDigits(60).map((each) => (
          <option key={each} value={each}>
            :{each}
          </option>
        ))}
      </select>
    </>
  );
}
