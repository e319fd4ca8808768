import { useEffect, useRef, useState } from 'react';
import { ApiError } from '../api/client.ts';
import { prepareImage } from './prepare-image.ts';
import { uploadImage } from './upload.ts';

export interface Upload {
  key: number;
  file: File;
  controller: AbortController;
  progress: number;
  failure?: { message: string; canRetry: boolean };
}

let nextKey = 0;

function failureOf(error: Error): Upload['failure'] {
  if (!(error instanceof ApiError)) return { message: error.message, canRetry: true };
  return { message: error.errors[0]?.message ?? error.message, canRetry: error.status !== 415 };
}

/** Uploads one file at a time, so that images arrive in the order they were chosen. */
export function useUploads(onUploaded: (id: string, file: File) => void) {
  const [uploads, setUploads] = useState<Upload[]>([]);
  const queue = useRef(Promise.resolve());
  const latest = useRef({ uploads, onUploaded });
  latest.current = { uploads, onUploaded };

  useEffect(
    () => () => {
      for (const { controller } of latest.current.uploads) controller.abort();
    },
    [],
  );

  const drop = (key: number) => setUploads((all) => all.filter((upload) => upload.key !== key));

  async function run({ key, file, controller: { signal } }: Upload) {
    const update = (change: Partial<Upload>) =>
      setUploads((all) => all.map((upload) => (upload.key === key ? { ...upload, ...change } : upload)));
    const prepared = await prepareImage(file);
    if (typeof prepared === 'string') return update({ failure: { message: prepared, canRetry: false } });
    if (signal.aborted) return;
    await uploadImage(prepared, { signal, onProgress: (progress) => update({ progress }) }).then(
      (id) => {
        latest.current.onUploaded(id, file);
        drop(key);
      },
      (error) => update({ failure: failureOf(error) }),
    );
  }

  function start(file: File) {
    const upload = { key: nextKey++, file, controller: new AbortController(), progress: 0 };
    setUploads((all) => [...all, upload]);
    queue.current = queue.current.then(() => run(upload));
  }

  function cancel({ key, controller }: Upload) {
    controller.abort();
    drop(key);
  }

  return { uploads, start, cancel, running: uploads.filter(({ failure }) => !failure).length };
}
