export const MAX_ROWS = 1000;
/** Lambda takes 6 MB, and the file reaches it in Base64. */
export const MAX_FILE_BYTES = 4 * 1024 * 1024;
