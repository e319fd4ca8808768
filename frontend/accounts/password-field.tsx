import { type ComponentProps, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';

/** A new password can be shown, which catches a typo better than typing it twice. */
export function PasswordField({ isNew, ...field }: ComponentProps<typeof TextField> & { isNew?: boolean }) {
  const [isShown, setShown] = useState(false);
  if (!isNew) return <TextField type="password" autoComplete="current-password" {...field} />;
  return (
    <TextField
      type={isShown ? 'text' : 'password'}
      autoComplete="new-password"
      autoCapitalize="none"
      spellCheck={false}
      hint="At least 8 characters. Do not reuse the one you have on Reddit."
      aside={
        <Button variant="quiet" size="small" onClick={() => setShown(!isShown)}>
          {isShown ? 'Hide' : 'Show'}
        </Button>
      }
      {...field}
    />
  );
}
