// Limits on users' files, well above real use.
export const MAX_FILE_BYTES = 500 * 2 ** 20;
/** For stations, licenses, patterns and tracks. */
export const MAX_IMPORT_BYTES = 100 * 2 ** 20;
export const MAX_UNZIPPED_BYTES = 500 * 2 ** 20;
export const MAX_ROWS = 500_000;
export const MAX_VERTICES = 10_000_000;
/** For terrain, which is read a window at a time. */
export const MAX_UPLOAD_BYTES = 4 * 2 ** 30;
