import { useEffect, useId, useSyncExternalStore } from 'react';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { Notice } from '../ui/notice.tsx';

/** By the element that lists them. */
const findingCounts = new Map<string, number>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Counts a list's findings in the summary. Answers with the id that the list must carry. */
export function useCountedFindings(amount: number): string {
  const id = useId();
  useEffect(() => {
    const tell = () => {
      for (const listener of listeners) listener();
    };
    if (amount > 0) findingCounts.set(id, amount);
    tell();
    return () => {
      findingCounts.delete(id);
      tell();
    };
  }, [id, amount]);
  return id;
}

function showFirst() {
  const lists = [...document.querySelectorAll<HTMLElement>('.findings')].filter(({ id }) =>
    findingCounts.has(id),
  );
  for (const list of lists) list.closest('details')?.setAttribute('open', '');
  lists[0]?.focus();
}

/** For beside the button that saves, from where the findings are often out of sight. */
export function ReviewSummary() {
  const total = useSyncExternalStore(subscribe, () => [...findingCounts.values()].reduce((a, b) => a + b, 0));
  if (total === 0) return null;
  return (
    <Notice
      tone="warning"
      action={
        <Button size="small" onClick={showFirst}>
          Show me
        </Button>
      }
    >
      {count(total, 'thing')} may keep this post from staying up.
    </Notice>
  );
}
