import { SelectField } from '../ui/fields.tsx';
import { type Connection, connectionLabel, useConnections } from './connections.ts';

interface ConnectionFieldProps {
  name?: string;
  label?: string;
  /** Empty for none. */
  value: string;
  onChange: (connection: Connection) => void;
}

/** Shows only to someone who has a choice. */
export function ConnectionField({
  name = 'connectionId',
  label = 'Post as',
  value,
  onChange,
}: ConnectionFieldProps) {
  const { choices, hasSeveral, byId } = useConnections();
  const isListed = choices.some(({ id }) => id === value);
  if (!hasSeveral && (isListed || !value)) return null;
  const stray = { value, label: value ? 'An account that was removed' : 'My usual Reddit account' };
  const options = choices.map((choice) => ({ value: choice.id, label: connectionLabel(choice) }));
  return (
    <SelectField
      name={name}
      label={label}
      options={isListed ? options : [stray, ...options]}
      value={value}
      onChange={(id) => onChange(byId(id))}
    />
  );
}

/** Narrows a list to one account's posts. An empty `value` is all of them. */
export function ConnectionFilter({ value, onChange }: { value: string; onChange: (id: string) => void }) {
  const { choices, hasSeveral } = useConnections();
  if (!hasSeveral && !value) return null;
  const options = choices.map((choice) => ({ value: choice.id || 'none', label: connectionLabel(choice) }));
  return (
    <SelectField
      label="Account"
      isLabelHidden
      options={[{ value: '', label: 'Any account' }, ...options]}
      value={value}
      onChange={onChange}
    />
  );
}
