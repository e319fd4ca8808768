import { X } from 'lucide-react';
import { useSyncExternalStore } from 'react';

interface Toast {
  message: string;
  isError?: boolean;
  action?: { label: string; onClick: () => void };
}

const SHOWN_MS = 8000;
let current: Toast | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let redraw = () => {};

function show(next?: Toast) {
  current = next;
  clearTimeout(timer);
  if (next && !next.isError) timer = setTimeout(show, SHOWN_MS);
  redraw();
}

/** Says briefly that something was done. */
export const toast = (message: string, action?: Toast['action']) => show({ message, action });

/** For a failure with no form to show it in. It stays until dismissed. */
export const toastError = (error: Error) => show({ message: error.message, isError: true });

function subscribe(listener: () => void) {
  redraw = listener;
  return () => {
    redraw = () => {};
  };
}

export function Toasts() {
  const shown = useSyncExternalStore(subscribe, () => current);
  const act = () => {
    show();
    shown?.action?.onClick();
  };
  return (
    <div className="toasts" role="status">
      {shown && (
        <div className={shown.isError ? 'toast toast-error' : 'toast'}>
          <span>{shown.message}</span>
          {shown.action && (
            <button type="button" onClick={act}>
              {shown.action.label}
            </button>
          )}
          <button type="button" aria-label="Dismiss" onClick={() => show()}>
            <X />
          </button>
        </div>
      )}
    </div>
  );
}
