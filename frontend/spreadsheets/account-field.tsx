import { connectionLabel, isReddit, useConnections } from '../connections/connections.ts';
import { SelectField } from '../ui/fields.tsx';
import type { Choices, Upload } from './use-import.ts';

/** Only for someone who has a choice. */
export function AccountField({ upload, onChoose }: { upload: Upload; onChoose: (choices: Choices) => void }) {
  const { choices, hasSeveral } = useConnections();
  if (!hasSeveral) return null;
  const named = choices.filter((one) => !isReddit(one) || choices.filter(isReddit).length > 1);
  return (
    <SelectField
      label="Post as"
      hint="For rows that name no account."
      options={[
        { value: '', label: 'Your default Reddit account' },
        ...named.map((one) => ({ value: one.id, label: connectionLabel(one) })),
      ]}
      value={upload.choices.connectionId ?? ''}
      onChange={(id) => onChoose({ connectionId: id || undefined })}
    />
  );
}
