import { normaliseZone } from '../../platform/time-zones.ts';
import { isZoneName, zoneMeantBy } from '../../values/dates/zone-names.ts';

/** Reads the zones of one file, and remembers what it took each abbreviation for. */
export class ZoneReader {
  private readonly guesses = new Map<string, string>();

  constructor(private readonly writersZone: string) {}

  /** A zone, or else the text as it is, which the post's own check will refuse with a suggestion. */
  read(written: string): string {
    const meant = normaliseZone(written) ? undefined : zoneMeantBy(written, this.writersZone);
    if (meant) this.guesses.set(written.length <= 4 ? written.toUpperCase() : written, meant);
    return meant ?? normaliseZone(written) ?? written;
  }

  get readings(): { written: string; zone: string }[] {
    return [...this.guesses].map(([written, zone]) => ({ written, zone }));
  }
}

export const looksLikeZone = (text: string): boolean =>
  (/[a-z]/i.test(text) && normaliseZone(text) !== undefined) ||
  (isZoneName(text.toLowerCase()) && text.length > 1) ||
  zoneMeantBy(text, 'UTC') !== undefined;
