/*
 * On its way to a phone, the server writes each field of a notification twice: for Android and for iOS. If the
 * whole is over 4,000 bytes, it takes the excess off the end of `message`, unless that is shorter than the excess.
 * So a small notification and a large one arrive whole, and one in between loses the end of its text.
 */

/** What a phone's push service takes, less what the server adds. */
export const MOST_BYTES = 3400;
/** Written twice, and with the most that the server adds, this is under 4,000. */
const SMALL = 1350;
/** With this and half its message again, the excess is longer than the message. */
const LARGE = 1850;

/** The server writes each of these as an escape of six bytes. */
export const sizeOf = (payload: object | string) =>
  Buffer.byteLength(JSON.stringify(payload).replace(/[&<>]/g, 'escape'));

/** Fills up a notification that would be cut, in a field of its first button that the apps do not use. */
export function keptWhole<Payload extends { message: string; actions: object[] }>(payload: Payload): Payload {
  const [first, ...others] = payload.actions;
  const size = sizeOf(payload);
  const missing = Math.min(LARGE + sizeOf(payload.message) / 2, MOST_BYTES) - size;
  if (!first || size <= SMALL || missing <= 0) return payload;
  return { ...payload, actions: [{ ...first, extras: { fill: '.'.repeat(missing) } }, ...others] };
}
