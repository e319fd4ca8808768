import { type ComponentProps, type ReactNode, useId } from 'react';
import { useFieldError } from './form.tsx';

interface Labelling {
  label: string;
  /** The API's name for the field, by which its error is found. */
  name?: string;
  hint?: ReactNode;
  /** Overrides the error that the surrounding `Form` supplies. */
  error?: string;
  /** Sits opposite the label: a count, or a small button. */
  aside?: ReactNode;
  isLabelHidden?: boolean;
  /** The error goes once this changes. */
  value?: unknown;
}

function useControl({ name, hint, value, error: ownError }: Labelling) {
  const id = useId();
  const formError = useFieldError(name, value);
  const error = ownError ?? formError;
  const control = {
    id,
    name,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': error || hint ? `${id}-notes` : undefined,
  };
  const notes = (error || hint) && (
    <div id={`${id}-notes`} className="field-notes">
      {error && (
        <p className="field-error" data-said={formError}>
          {error}
        </p>
      )}
      {hint && <div className="field-hint">{hint}</div>}
    </div>
  );
  return { control, notes };
}

type Control = ReturnType<typeof useControl>['control'];

/** A label, hint and error around any control. Spread what `children` is given onto the control. */
export function Field({ children, ...labelling }: Labelling & { children: (control: Control) => ReactNode }) {
  const { control, notes } = useControl(labelling);
  return (
    <div className="field">
      <div className={labelling.isLabelHidden ? 'visually-hidden' : 'field-head'}>
        <label htmlFor={control.id}>{labelling.label}</label>
        {labelling.aside}
      </div>
      {children(control)}
      {notes}
    </div>
  );
}

type Props<Tag extends 'input' | 'textarea' | 'select', Value> = Labelling &
  Omit<ComponentProps<Tag>, 'value' | 'onChange'> & { value: Value; onChange: (value: Value) => void };

function split<All extends Labelling>({ label, name, hint, error, aside, isLabelHidden, ...rest }: All) {
  return [{ label, name, hint, error, aside, isLabelHidden, value: rest.value }, rest] as const;
}

export function TextField(props: Props<'input', string>) {
  const [labelling, { onChange, ...rest }] = split(props);
  return (
    <Field {...labelling}>
      {(control) => <input {...control} {...rest} onChange={(event) => onChange(event.target.value)} />}
    </Field>
  );
}

export function TextArea(props: Props<'textarea', string>) {
  const [labelling, { onChange, ...rest }] = split(props);
  return (
    <Field {...labelling}>
      {(control) => (
        <textarea rows={4} {...control} {...rest} onChange={(event) => onChange(event.target.value)} />
      )}
    </Field>
  );
}

/** For amounts where 0 means none: it shows as an empty field. */
export function NumberField({ value, onChange, ...rest }: Props<'input', number>) {
  return (
    <TextField
      type="number"
      inputMode="numeric"
      min={0}
      placeholder="0"
      {...rest}
      value={value ? `${value}` : ''}
      onChange={(typed) => onChange(Number(typed))}
    />
  );
}

type Options<Value> = readonly { value: Value; label: string }[];

export function SelectField<Value extends string>(
  props: Props<'select', Value> & { options: Options<NoInfer<Value>> },
) {
  const [labelling, { onChange, options, ...rest }] = split(props);
  return (
    <Field {...labelling}>
      {(control) => (
        <select {...control} {...rest} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Checkbox(props: Props<'input', boolean>) {
  const [labelling, { value, onChange, ...rest }] = split(props);
  const { control, notes } = useControl(labelling);
  return (
    <div className="checkbox">
      <input
        type="checkbox"
        {...control}
        {...rest}
        checked={value}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={control.id} className={labelling.isLabelHidden ? 'visually-hidden' : undefined}>
        {labelling.label}
      </label>
      {notes}
    </div>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  options: Options<NoInfer<Value>>;
  isLabelHidden?: boolean;
}

/** One of a few short options, side by side. */
export function Segmented<Value extends string>(props: ChoiceProps<Value>) {
  const group = useId();
  return (
    <fieldset className="field">
      <legend className={props.isLabelHidden ? 'visually-hidden' : undefined}>{props.label}</legend>
      <div className="segmented">
        {props.options.map(({ value, label }) => (
          <label key={value}>
            <input
              type="radio"
              name={group}
              checked={value === props.value}
              onChange={() => props.onChange(value)}
            />
            {label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
