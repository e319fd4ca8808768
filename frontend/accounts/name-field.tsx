import type { ComponentProps } from 'react';
import { TextField } from '../ui/fields.tsx';

export function NameField(field: ComponentProps<typeof TextField>) {
  return <TextField autoComplete="username" autoCapitalize="none" spellCheck={false} {...field} />;
}
