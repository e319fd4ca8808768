import { dayName, shortDayName, WEEKDAYS, type Weekday, weekInOrder } from './week-words.ts';
import './weekday-picker.css';

interface Props {
  label: string;
  value: Weekday[];
  onChange: (value: Weekday[]) => void;
}

export function WeekdayPicker({ label, value, onChange }: Props) {
  const toggle = (day: Weekday) =>
    onChange(WEEKDAYS.filter((other) => value.includes(other) !== (other === day)));
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      <div className="weekday-picker">
        {weekInOrder().map((day) => (
          <label key={day}>
            <input
              type="checkbox"
              aria-label={dayName(day)}
              checked={value.includes(day)}
              onChange={() => toggle(day)}
            />
            {shortDayName(day)}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
