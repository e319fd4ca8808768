import { useState } from 'react';
import { api, type QueryOf, type ResponseOf } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';

const IMPORT = 'POST /api/scheduledPosts/import';
const SMALLEST_PART = 50;
/** Each part sends the whole file again, so there are few of them. */
const MOST_PARTS = 8;

export type Preview = ResponseOf<typeof IMPORT>;
export type Choices = Pick<QueryOf<typeof IMPORT>, 'dateOrder' | 'encoding'> & { skipPast?: boolean };

/** The bytes are kept, so that what is imported is what was previewed even if the file changes on disk. */
export interface Upload {
  name: string;
  bytes: Blob;
  choices: Choices;
}

export const preview = ({ bytes, choices }: Upload): Promise<Preview> =>
  api(IMPORT, { body: bytes, query: { ...choices, dryRun: true } });

/** Imports in parts, and counts the posts that are stored. After a failure it goes on where it stopped. */
export function useImport({ bytes, choices }: Upload, total: number, onDone: () => void) {
  const [done, setDone] = useState(0);
  const run = useChange(
    async () => {
      const query = { ...choices, limit: Math.max(SMALLEST_PART, Math.ceil(total / MOST_PARTS)) };
      for (let left = total; left > 0; setDone(total - left)) {
        left = (await api(IMPORT, { body: bytes, query })).remaining;
      }
    },
    { onSuccess: onDone },
  );
  return { run, done };
}
