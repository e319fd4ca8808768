import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import { Link, useSearchParams } from 'wouter';
import { useApi } from '../api/hooks.ts';
import { MoveDialog } from '../posts/move-dialog.tsx';
import type { Post } from '../posts/post.ts';
import { PostRow } from '../posts/post-row.tsx';
import { usePlaceWords } from '../subreddits/place-words.ts';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { formatClock, MINUTE, nameDay } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import { Button, ButtonLink } from '../ui/button.tsx';
import { Segmented, SelectField } from '../ui/fields.tsx';
import { Notice } from '../ui/notice.tsx';
import { Page } from '../ui/page.tsx';
import { Loaded } from '../ui/states.tsx';
import { useIsNarrow } from '../ui/use-is-narrow.ts';
import { DayCell, HELP_ID } from './day-cell.tsx';
import { MonthGrid } from './month-grid.tsx';
import { periodAround, type View } from './period.ts';
import { type Entry, useEntries } from './use-entries.ts';
import { useMove } from './use-move.ts';
import './calendar.css';

const VIEWS = [
  { value: 'week', label: 'Week' },
  { value: 'month', label: 'Month' },
] as const;

/** Entries a day. A narrow month lists only the chosen day. */
const ROOM = { wide: { week: 8, month: 3 }, narrow: { week: 3, month: 10 } };
const QUARTER_HOUR = 15 * MINUTE;

export function CalendarPage() {
  const { today, now, zoneName } = useTime();
  const [search, setSearch] = useSearchParams();
  const view: View = search.get('view') === 'month' ? 'month' : 'week';
  const asked = search.get('day') ?? '';
  const day = /^[2-8]\d{3}-\d\d-\d\d$/.test(asked) && Date.parse(asked) ? asked : today;
  const subreddit = search.get('subreddit') ?? '';
  function show(change: { view?: View; day?: string; subreddit?: string }) {
    const shown = Object.entries({ view, day, subreddit, ...change }).filter(([, value]) => value);
    setSearch(Object.fromEntries(shown), { replace: true });
  }

  const period = periodAround(day, view);
  const { query, entries, hasSlots } = useEntries(period);
  const [opened, open] = useState<{ post: Post; passedDate?: string }>();
  const mover = useMove(
    view,
    (target) => period.days.includes(target) || show({ day: target }),
    ({ post, date }) => open({ post, passedDate: date }),
  );
  const isNarrow = useIsNarrow();
  const isGrid = isNarrow && view === 'month';
  const subreddits = useApi('GET /api/scheduledPosts/counts').data?.subreddits ?? [];
  const words = usePlaceWords(subreddits);
  const isWanted = ({ post, occurrence }: Entry) => {
    const name = (post ?? occurrence)?.subreddit;
    return !subreddit || !name || name.toLowerCase() === subreddit.toLowerCase();
  };
  // What the dialog offers in place of a time that has passed.
  const soon = new Date(Math.ceil(now / QUARTER_HOUR + 1) * QUARTER_HOUR).toISOString();
  const { ahead } = mover;
  const placed = (
    ahead ? [...entries.filter(({ post }) => post?.id !== ahead.post.id), ahead] : entries
  ).toSorted((a, b) => a.date.localeCompare(b.date));
  const entriesOn = (day: string) => placed.filter((entry) => entry.date.startsWith(day) && isWanted(entry));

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
      {(subreddits.length > 1 || subreddit) && (
        <div className="calendar-filter">
          <SelectField
            label={words.label}
            isLabelHidden
            options={[
              { value: '', label: words.any },
              ...[...new Set([...subreddits, subreddit])]
                .filter(Boolean)
                .map((value) => ({ value, label: prefixed(value) })),
            ]}
            value={subreddit}
            onChange={(subreddit: string) => show({ subreddit })}
          />
        </div>
      )}
      <Loaded query={query}>
        {() => (
          <>
            {isGrid && (
              <MonthGrid
                days={period.days}
                chosen={day}
                entriesOn={entriesOn}
                onChoose={(day) => show({ day })}
              />
            )}
            <ol className={`calendar calendar-${view}`}>
              {(isGrid ? [day] : period.days).map((day) => (
                <DayCell
                  key={day}
                  day={day}
                  entries={entriesOn(day)}
                  room={ROOM[isNarrow ? 'narrow' : 'wide'][view]}
                  mover={mover}
                  onOpen={(post) => open({ post })}
                />
              ))}
            </ol>
          </>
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
        <MoveDialog
          post={opened.passedDate ? { ...opened.post, submissionDate: soon } : opened.post}
          onClose={() => open(undefined)}
        >
          {opened.passedDate && (
            <Notice tone="warning">
              {nameDay(opened.passedDate.slice(0, 10), today)} {formatClock(opened.passedDate.slice(11))} has
              passed. Pick another time.
            </Notice>
          )}
          <ul className="rows">
            <PostRow post={opened.post}>
              <ButtonLink size="small" href={`/posts/${opened.post.id}/edit`}>
                Edit
              </ButtonLink>
            </PostRow>
          </ul>
        </MoveDialog>
      )}
    </Page>
  );
}
