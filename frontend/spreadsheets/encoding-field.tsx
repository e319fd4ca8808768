import { SelectField } from '../ui/fields.tsx';

const CODE_PAGES = Object.entries({
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
  macintosh: 'Western European, from an older Mac',
}).map(([value, label]) => ({ value, label }));

export function EncodingField({ value, onChange }: { value: string; onChange: (value: string) => void }) {
  return (
    <SelectField
      label="Character set"
      hint="This file does not say which it uses. If letters look wrong in the preview, pick another."
      options={value ? CODE_PAGES : [{ value, label: 'Choose one' }, ...CODE_PAGES]}
      value={value}
      onChange={onChange}
    />
  );
}
