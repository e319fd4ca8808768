import { CopyButton } from './copy-button.tsx';
import { TextField } from './fields.tsx';

/** A secret that the server cannot show again. */
export function ShownOnce({ label, value, hint }: { label: string; value: string; hint: string }) {
  return (
    <TextField
      label={label}
      value={value}
      hint={hint}
      aside={<CopyButton variant="quiet" text={value} />}
      readOnly
      autoFocus
      onChange={() => {}}
      onFocus={(event) => event.target.select()}
    />
  );
}
