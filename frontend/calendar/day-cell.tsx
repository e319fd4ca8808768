import { Plus } from 'lucide-react';
import { type DragEvent, useEffect, useRef, useState } from 'react';
import { Link } from 'wouter';
import type { Post } from '../posts/post.ts';
import { STATES } from '../posts/state-badge.tsx';
import { prefixed } from '../subreddits/subreddit-name.ts';
import { formatClock, formatDay } from '../time/local-time.ts';
import { useTime } from '../time/time.tsx';
import type { Entry } from './use-entries.ts';
import type { Mover } from './use-move.ts';

export const HELP_ID = 'calendar-help';

const newPostAt = (date: string) => `/posts/new?${new URLSearchParams({ date })}`;

/** Makes an element take the dragged post, at `date`. */
function useDrop(mover: Mover, date: string) {
  const [isOver, setOver] = useState(false);
  const { dragged } = mover;
  if (!dragged) return {};
  const claim = (event: DragEvent, isStillOver: boolean) => {
    event.preventDefault();
    event.stopPropagation();
    setOver(isStillOver);
  };
  return {
    'data-over': isOver || undefined,
    onDragOver: (event: DragEvent) => claim(event, true),
    onDragLeave: () => setOver(false),
    onDrop(event: DragEvent) {
      claim(event, false);
      mover.drag(undefined);
      mover.moveTo({ post: dragged.post, date });
    },
  };
}

interface ChipProps {
  date: string;
  mover: Mover;
}

function SlotChip({ date, mover }: ChipProps) {
  return (
    <Link href={newPostAt(date)} className="chip chip-slot" draggable={false} {...useDrop(mover, date)}>
      <span className="chip-time">{formatClock(date.slice(11))}</span> Free slot
    </Link>
  );
}

function PostChip({ post, date, mover, onOpen }: ChipProps & { post: Post; onOpen: (post: Post) => void }) {
  const chip = useRef<HTMLAnchorElement>(null);
  const takesFocus = mover.focusId === post.id;
  useEffect(() => {
    if (takesFocus && date) chip.current?.focus();
  }, [takesFocus, date]);

  const { label, tone } = STATES[post.state];
  const content = (
    <>
      <span className="chip-time">
        {formatClock(date.slice(11))}{' '}
        {post.state !== 'scheduled' && <span className="chip-state">{label}</span>}
      </span>{' '}
      <span className="chip-title">{post.title}</span>{' '}
      <span className="chip-place">{prefixed(post.subreddit)}</span>
    </>
  );
  if (post.state !== 'scheduled') {
    return (
      <Link href={`/posts/${post.id}`} className={`chip tone-${tone}`} draggable={false}>
        {content}
      </Link>
    );
  }
  // A link, because not every browser lets a button be dragged.
  return (
    <Link
      ref={chip}
      href={`/posts/${post.id}`}
      aria-haspopup="dialog"
      className={`chip tone-${tone}`}
      aria-describedby={HELP_ID}
      data-held={mover.heldId === post.id || undefined}
      draggable
      onDragStart={() => mover.drag({ post, date })}
      onDragEnd={() => mover.drag(undefined)}
      onKeyDown={(event) => mover.onKeyDown(event, { post, date })}
      onBlur={mover.release}
      onClick={(event) => {
        event.preventDefault();
        onOpen(post);
      }}
    >
      {content}
    </Link>
  );
}

interface DayProps {
  day: string;
  entries: Entry[];
  /** How many show until the rest are asked for. */
  room: number;
  mover: Mover;
  onOpen: (post: Post) => void;
}

export function DayCell({ day, entries, room, mover, onOpen }: DayProps) {
  const [showsAll, setShowsAll] = useState(false);
  const { today } = useTime();
  const isPast = day < today;
  const name = formatDay(day, { weekday: 'long', day: 'numeric', month: 'long' });
  const drop = useDrop(mover, `${day} ${mover.dragged?.date.slice(11)}`);
  // Free slots give way to posts, and a post that is being moved by keyboard stays in sight.
  const byRank = [...entries.filter(({ post, occurrence }) => post ?? occurrence), ...entries];
  const first = [...new Set(byRank)].slice(0, entries.length > room + 1 ? room : undefined);
  const shown = entries.filter(
    (entry) => showsAll || first.includes(entry) || (entry.post && entry.post.id === mover.focusId),
  );
  return (
    <li
      className="day"
      aria-label={name}
      aria-current={day === today ? 'date' : undefined}
      data-past={isPast || undefined}
      {...drop}
    >
      <div className="day-head">
        <span>
          <span className="day-weekday">{formatDay(day, { weekday: 'short' })}</span>{' '}
          <span className="day-number">{Number(day.slice(8))}</span>{' '}
          {day.endsWith('-01') && formatDay(day, { month: 'short' })}
        </span>
        {!isPast && (
          <Link href={newPostAt(`${day} 09:00`)} className="day-add" aria-label={`New post on ${name}`}>
            <Plus />
          </Link>
        )}
      </div>
      <div className="day-entries">
        {shown.map(({ date, post, occurrence }) =>
          post ? (
            <PostChip key={post.id} post={post} date={date} mover={mover} onOpen={onOpen} />
          ) : occurrence ? (
            <Link
              key={`${occurrence.repeatId} ${date}`}
              href="/repeats"
              className="chip tone-neutral"
              draggable={false}
            >
              <span className="chip-time">
                {formatClock(date.slice(11))} <span className="chip-state">Repeat</span>
              </span>{' '}
              <span className="chip-title">{occurrence.title}</span>{' '}
              <span className="chip-place">{prefixed(occurrence.subreddit)}</span>
            </Link>
          ) : (
            <SlotChip key={date} date={date} mover={mover} />
          ),
        )}
        {first.length < entries.length && (
          <button
            type="button"
            className="chip chip-more"
            aria-expanded={showsAll}
            onClick={() => setShowsAll(!showsAll)}
          >
            {showsAll ? 'Show fewer' : `+${entries.length - shown.length} more`}
          </button>
        )}
      </div>
    </li>
  );
}
