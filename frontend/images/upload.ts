import { api, apiAddress } from '../api/client.ts';

export const ACCEPTED_TYPES = 'image/png,image/jpeg,image/gif,image/webp';
export const MAX_MEGABYTES = 20;
const MEGABYTE = 2 ** 20;

export const describeSize = (bytes: number): string =>
  bytes < MEGABYTE
    ? `${Math.ceil(bytes / 1024)} KB`
    : `${(bytes / MEGABYTE).toLocaleString('en', { maximumFractionDigits: 1 })} MB`;

export const imageAddress = (id: string) => apiAddress('GET /api/images/{id}/content', { params: { id } });

/** Failing does no harm: an image that no post uses is cleaned up in time. */
const discardImage = (id: string) => api('DELETE /api/images/{id}', { params: { id } }).catch(() => {});

/** Spares a long upload, and a broken picture, where the browser can already tell. */
export async function whyUnfit(file: File): Promise<string | undefined> {
  if (file.size > MAX_MEGABYTES * MEGABYTE) {
    return `It is larger than ${MAX_MEGABYTES} MB, the most that Reddit takes. Make it smaller.`;
  }
  try {
    (await createImageBitmap(file, { resizeWidth: 1, resizeHeight: 1 })).close();
    return undefined;
  } catch {
    return 'It is damaged, or not a PNG, JPEG, GIF or WebP image.';
  }
}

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
      if (request.status === 0) reject(new Error('The upload broke off. Check your connection.'));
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
