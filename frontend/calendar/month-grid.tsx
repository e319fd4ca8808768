import { formatDay } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { count } from '../ui/count.ts';
import type { Entry } from './use-entries.ts';

interface MonthGridProps {
  days: string[];
  chosen: string;
  entriesOn: (day: string) => Entry[];
  onChoose: (day: string) => void;
}

/** A month on a phone: each day with its number of posts. */
export function MonthGrid({ days, chosen, entriesOn, onChoose }: MonthGridProps) {
  const { today } = useTime();
  return (
    <div className="month-grid">
      {days.slice(0, 7).map((day) => (
        <span key={day} className="muted small" aria-hidden>
          {formatDay(day, { weekday: 'short' })}
        </span>
      ))}
      {days.map((day) => {
        const posts = entriesOn(day).filter(({ post, occurrence }) => post ?? occurrence).length;
        return (
          <button
            key={day}
            type="button"
            aria-label={`${formatDay(day, { weekday: 'long', day: 'numeric', month: 'long' })}, ${count(posts, 'post')}`}
            aria-pressed={day === chosen}
            aria-current={day === today ? 'date' : undefined}
            data-outside={day.slice(0, 7) !== chosen.slice(0, 7) || undefined}
            onClick={() => onChoose(day)}
          >
            {Number(day.slice(8))}
            {posts > 0 && <span className="month-count" data-count={posts} />}
          </button>
        );
      })}
    </div>
  );
}
