import { useApi } from '../api/hooks.ts';
import { SelectField } from '../ui/fields.tsx';
import type { Choices, Upload } from './use-import.ts';

/** Only for someone who has a choice. */
export function AccountField({ upload, onChoose }: { upload: Upload; onChoose: (choices: Choices) => void }) {
  const { data: connections = [] } = useApi('GET /api/connections');
  if (connections.length < 2 && connections.every(({ network }) => network === 'reddit')) return null;
  return (
    <SelectField
      label="Post as"
      hint="For rows that name no account."
      options={[
        { value: '', label: 'Your default Reddit account' },
        ...connections.map(({ id, accountName }) => ({ value: id, label: accountName })),
      ]}
      value={upload.choices.connectionId ?? ''}
      onChange={(id) => onChoose({ connectionId: id || undefined })}
    />
  );
}
