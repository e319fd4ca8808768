import { useState } from 'react';
import { api, apiAddress, type QueryOf, type ResponseOf } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';

const IMPORT = 'POST /api/scheduledPosts/import';
const SMALLEST_PART = 50;
/** Each part sends the whole file again, so there are few of them. */
const MOST_PARTS = 8;

export type Preview = ResponseOf<typeof IMPORT>;
export type Choices = Pick<
  QueryOf<typeof IMPORT>,
  'connectionId' | 'columns' | 'sheet' | 'dateOrder' | 'encoding'
> & {
  skipPast?: boolean;
  hasHeader?: boolean;
};

/** The bytes are kept, so that what is imported is what was previewed even if the file changes on disk. */
export interface Upload {
  name: string;
  bytes: Blob;
  choices: Choices;
}

export const preview = ({ bytes, choices }: Upload): Promise<Preview> =>
  api(IMPORT, { body: bytes, query: { ...choices, dryRun: true } });

export async function downloadInvalidRows({ name, bytes, choices }: Upload): Promise<void> {
  const address = apiAddress('POST /api/scheduledPosts/import/invalidRows', { query: choices, body: bytes });
  const headers = { 'Content-Type': 'application/octet-stream' };
  const response = await fetch(address, { method: 'POST', headers, body: bytes });
  if (!response.ok) throw new Error('The rows could not be downloaded. Try again.');
  const link = document.createElement('a');
  link.href = URL.createObjectURL(await response.blob());
  link.download = `${name.replace(/\.\w+$/, '')} (to fix).csv`;
  link.click();
  URL.revokeObjectURL(link.href);
}

/** Imports in parts, and counts the posts that are stored. After a failure it goes on where it stopped. */
export function useImport(
  { name, bytes, choices }: Upload,
  { remaining: total, errors }: Preview,
  onDone: () => void,
) {
  const [done, setDone] = useState(0);
  const run = useChange(
    async () => {
      const limit = Math.max(SMALLEST_PART, Math.ceil(total / MOST_PARTS));
      // A file whose preview had no error stops at one that has come up since.
      const query = { ...choices, name, limit, skipInvalid: errors.length > 0 };
      for (let left = total; left > 0; setDone(total - left)) {
        left = (await api(IMPORT, { body: bytes, query })).remaining;
      }
    },
    { onSuccess: onDone },
  );
  return { run, done };
}
