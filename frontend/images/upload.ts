import { api, apiAddress } from '../api/client.ts';

/** HEIC goes by its ending alone, so that an iPhone still hands over its photos as JPEG. */
export const ACCEPTED_TYPES = 'image/png,image/jpeg,image/gif,image/webp,.heic,.heif,.avif';
export const MAX_MEGABYTES = 20;
export const MEGABYTE = 2 ** 20;

export const describeSize = (bytes: number): string =>
  bytes < MEGABYTE
    ? `${Math.ceil(bytes / 1024)} KB`
    : `${(bytes / MEGABYTE).toLocaleString('en', { maximumFractionDigits: 1 })} MB`;

export const imageAddress = (id: string) => apiAddress('GET /api/images/{id}/content', { params: { id } });

/** Failing does no harm: an image that no post uses is cleaned up in time. */
const discardImage = (id: string) => api('DELETE /api/images/{id}', { params: { id } }).catch(() => {});

interface Watch {
  signal: AbortSignal;
  onProgress: (fraction: number) => void;
}

/** `fetch` reports no progress of an upload. */
const put = (url: string, file: File, { signal, onProgress }: Watch) =>
  new Promise<void>((resolve, reject) => {
    signal.throwIfAborted();
    const request = new XMLHttpRequest();
    signal.addEventListener('abort', () => request.abort());
    request.upload.onprogress = ({ loaded }) => onProgress(loaded / file.size);
    request.onloadend = () => {
      if (request.status === 0)
        reject(new Error('The upload broke off. Reprise may have stopped, or you may be offline.'));
      else if (request.status >= 300) reject(new Error(`The upload was refused (HTTP ${request.status}).`));
      else resolve();
    };
    request.open('PUT', url);
    request.send(file);
  });

/** Answers with the image's id. */
export async function uploadImage(file: File, watch: Watch): Promise<string> {
  const { id, uploadUrl } = await api('POST /api/images', { body: { name: file.name, size: file.size } });
  try {
    // The app may be open under another name for this machine than the public one.
    await put(uploadUrl.replace(/^https?:\/\/[^/]+(?=\/api\/images\/)/, ''), file, watch);
    await api('POST /api/images/{id}/complete', { params: { id } });
    watch.signal.throwIfAborted();
    return id;
  } catch (error) {
    void discardImage(id);
    throw error;
  }
}
