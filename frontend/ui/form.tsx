import { createContext, type ReactNode, use, useEffect, useRef, useState } from 'react';
import type { ApiError } from '../api/client.ts';
import { Notice } from './notice.tsx';

const ErrorContext = createContext<ApiError | null | undefined>(undefined);

/** What the server said of this field, or of a part of it such as `titles.2`, until its `value` changes. */
export function useFieldError(name: string | undefined, value?: unknown): string | undefined {
  const error = use(ErrorContext);
  const [refused, setRefused] = useState({ error, value });
  if (refused.error !== error) setRefused({ error, value });
  else if (!Object.is(refused.value, value)) return undefined;
  return error?.errors.find(({ field }) => field === name || field.startsWith(`${name}.`))?.message;
}

interface FormProps {
  onSubmit: () => void;
  /** Each of its field errors shows beside the field of that `name`; the rest show at the top. */
  error?: ApiError | null;
  className?: string;
  children: ReactNode;
}

export function Form({ onSubmit, error, className = 'stack', children }: FormProps) {
  const form = useRef<HTMLFormElement>(null);
  const [unplaced, setUnplaced] = useState<string>();

  useEffect(() => {
    const invalid = [...(form.current?.querySelectorAll<HTMLElement>('[aria-invalid=true]') ?? [])];
    const shown = [...(form.current?.querySelectorAll<HTMLElement>('.field-error') ?? [])].map(
      (line) => line.dataset.said ?? line.textContent,
    );
    const isPlaced = error?.errors.length && error.errors.every(({ message }) => shown.includes(message));
    setUnplaced(isPlaced ? undefined : error?.message);
    if (!error) return;
    for (const control of invalid) control.closest('details')?.setAttribute('open', '');
    invalid[0]?.focus();
  }, [error]);

  return (
    <form
      ref={form}
      className={className}
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        // React passes the event of a form in a dialog up to the form that the dialog was opened from.
        event.stopPropagation();
        onSubmit();
      }}
    >
      {unplaced && (
        <div key={unplaced} ref={reveal}>
          <Notice tone="danger">{unplaced}</Notice>
        </div>
      )}
      <ErrorContext value={error}>{children}</ErrorContext>
    </form>
  );
}

function reveal(element: HTMLElement | null) {
  element?.scrollIntoView({ block: 'center' });
}

/** Holds a form's values. `field('title')` gives a field its `name`, `value` and `onChange`. */
export function useFields<Values extends object>(initial: Values | (() => Values)) {
  const [values, setValues] = useState(initial);
  return { values, ...bindFields(values, (change) => setValues((current) => ({ ...current, ...change }))) };
}

export function bindFields<Values extends object>(values: Values, set: (change: Partial<Values>) => void) {
  const field = <Name extends keyof Values & string>(name: Name) => ({
    name,
    value: values[name],
    onChange: (value: Values[Name]) => set({ [name]: value } as unknown as Partial<Values>),
  });
  return { set, field };
}
