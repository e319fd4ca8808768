/** How a browser is to treat a file that it fetches. */
interface Presentation {
  type: string;
  /** A `Content-Disposition` header. */
  disposition: string;
}

/** Signed addresses of the store itself. Whoever holds one may use it for `validFor` milliseconds. */
interface DirectAccess {
  /** Takes a PUT of exactly `size` bytes. */
  uploadUrl(key: string, size: number, validFor: number): Promise<string>;
  downloadUrl(key: string, presentation: Presentation, validFor: number): Promise<string>;
}

/** Private files. Keys are paths that Reprise makes from ids, never from what a user typed. */
export interface FileStore {
  write(key: string, bytes: Uint8Array): Promise<void>;
  read(key: string): Promise<Uint8Array | undefined>;
  /** Replaces whatever is at `to`. Answers false if there is nothing at `from`. */
  move(from: string, to: string): Promise<boolean>;
  remove(key: string): Promise<void>;
  removeFolder(folder: string): Promise<void>;
  /** Without it, files pass through the API, which on Lambda could carry only 4.5 MB. */
  direct?: DirectAccess;
}

/** Uploads land here and are moved once checked. The bucket drops what is left after a day. */
export const INCOMING_FOLDER = 'incoming';
