import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { Link, useSearchParams } from 'wouter';
import { MoveDialog } from '../posts/move-dialog.tsx';
import type { Post } from '../posts/post.ts';
import { PostRow } from '../posts/post-row.tsx';
import { useTime } from '../time/time.tsx';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Segmented } from '../ui/fields.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { DayCell, HELP_ID } from './day-cell.tsx';
import { periodAround, type View } from './period.ts';
import { useEntries } from './use-entries.ts';
import { useMove } from './use-move.ts';
import './calendar.css';

const VIEWS = [
  { value: 'week', label: 'Week' },
  { value: 'month', label: 'Month' },
] as const;

export function CalendarPage() {
  const { today, zoneName } = useTime();
  const [search, setSearch] = useSearchParams();
  const view: View = search.get('view') === 'month' ? 'month' : 'week';
  const asked = search.get('day') ?? '';
  const day = /^[2-8]\d{3}-\d\d-\d\d$/.test(asked) && Date.parse(asked) ? asked : today;
  const show = (change: { view?: View; day?: string }) =>
    setSearch({ view, day, ...change }, { replace: true });

  const period = periodAround(day, view);
  const { query, entries, hasSlots } = useEntries(period);
  const mover = useMove(view, (target) => period.days.includes(target) || show({ day: target }));
  const [opened, open] = useState<Post>();
  const { ahead } = mover;
  const placed = (
    ahead ? [...entries.filter(({ post }) => post?.id !== ahead.post.id), ahead] : entries
  ).toSorted((a, b) => a.date.localeCompare(b.date));
  const entriesOn = (day: string) => placed.filter(({ date }) => date.startsWith(day));

  return (
    <Page
      title="Calendar"
      description={`Times are in ${zoneName}.`}
      actions={
        <Segmented
          label="View"
          isLabelHidden
          options={VIEWS}
          value={view}
          onChange={(view: View) => show({ view })}
        />
      }
    >
      <div className="spread">
        <h2 aria-live="polite">{period.title}</h2>
        <div className="row">
          <Button size="small" aria-label={`Previous ${view}`} onClick={() => show({ day: period.previous })}>
            <ChevronLeft />
          </Button>
          <Button size="small" onClick={() => show({ day: today })}>
            Today
          </Button>
          <Button size="small" aria-label={`Next ${view}`} onClick={() => show({ day: period.next })}>
            <ChevronRight />
          </Button>
        </div>
      </div>
      <Loaded query={query}>
        {() => (
          <ol className={`calendar calendar-${view}`}>
            {period.days.map((day) => (
              <DayCell key={day} day={day} entries={entriesOn(day)} mover={mover} onOpen={open} />
            ))}
          </ol>
        )}
      </Loaded>
      <p className="muted small">
        <span id={HELP_ID}>
          To move a scheduled post, drag it, press it, or use the arrow keys on it and then Enter.
        </span>{' '}
        <Link href="/settings/queue">{hasSlots ? 'Change my slots' : 'Set up weekly slots'}</Link>
      </p>
      <div className="toasts" role="status">
        {mover.question && <p className="toast calendar-question">{mover.question}</p>}
      </div>
      {opened && (
        <MoveDialog post={opened} onClose={() => open(undefined)}>
          <ul className="rows">
            <PostRow post={opened}>
              <ButtonLink size="small" href={`/posts/${opened.id}/edit`}>
                Edit
              </ButtonLink>
            </PostRow>
          </ul>
        </MoveDialog>
      )}
    </Page>
  );
}
