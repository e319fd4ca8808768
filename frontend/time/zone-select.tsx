import { SelectField } from '../ui/fields.tsx';
import { ZONE_SUGGESTIONS, zoneMeantBy } from './zone-names.ts';

interface ZoneSelectProps {
  name: string;
  label: string;
  value: string;
  onChange: (zone: string) => void;
  /** The label of the empty value, if that is a choice. */
  none?: string;
}

/** Lists big cities too. Choosing one shows its zone. */
export function ZoneSelect({ onChange, none, ...field }: ZoneSelectProps) {
  const names = [...new Set([field.value || 'UTC', ...ZONE_SUGGESTIONS])].sort();
  const options = names.map((value) => ({ value, label: value.replaceAll('_', ' ') }));
  return (
    <SelectField
      {...field}
      options={none ? [{ value: '', label: none }, ...options] : options}
      onChange={(chosen) => onChange(zoneMeantBy(chosen))}
    />
  );
}
