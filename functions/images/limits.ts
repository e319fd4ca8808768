import { DAY, HOUR } from '../platform/clock.ts';

export const MEGABYTE = 2 ** 20;

/** The most that Reddit takes. */
export const MAX_IMAGE_BYTES = 20 * MEGABYTE;

/** For each user, unfinished uploads included. */
export const QUOTA = { bytes: 1024 * MEGABYTE, images: 1000 };

export const UPLOAD_VALID_FOR = HOUR;

export const KEEP_UNFINISHED_FOR = DAY;
/** Long enough for a half-written form to be picked up again. */
export const KEEP_UNUSED_FOR = 7 * DAY;
/** Long enough for a post to be duplicated. */
export const KEEP_POSTED_FOR = 30 * DAY;
