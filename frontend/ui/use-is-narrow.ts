import { useSyncExternalStore } from 'react';

/** As in the style sheets. */
const narrow = matchMedia('(width < 52rem)');

function subscribe(onChange: () => void) {
  narrow.addEventListener('change', onChange);
  return () => narrow.removeEventListener('change', onChange);
}

export const useIsNarrow = (): boolean => useSyncExternalStore(subscribe, () => narrow.matches);
