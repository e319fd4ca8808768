import * as z from 'zod';
import { defineRecords } from '../platform/table/records.ts';
import { collect, type Table, userPartition } from '../platform/table/table.ts';
import { weekdaySchema } from '../values/weekly-slots.ts';

export const notesSchema = z.object({
  notes: z.string().describe('Free text, which the form and the reminder show.'),
  flairs: z.array(z.string()).describe('The names of its flairs, which the form offers.'),
  isFlairRequired: z.boolean(),
  minDaysBetween: z.int().describe('The least number of days between your posts there; 0 for no such rule.'),
  weekdays: z.array(weekdaySchema).describe('The days on which you may post there; empty for any day.'),
  timezone: z.string().nullable().describe('The zone of `weekdays`; `null` for your own.'),
});

/** What a user knows of a subreddit's rules. It needs nothing from Reddit. */
export type Notes = z.output<typeof notesSchema>;

export const NO_NOTES: Notes = {
  notes: '',
  flairs: [],
  isFlairRequired: false,
  minDaysBetween: 0,
  weekdays: [],
  timezone: null,
};

interface NotesKey {
  ownerId: string;
  subreddit: string;
}

const PREFIX = 'NOTES#';

export const storedNotes = defineRecords<NotesKey, NotesKey & Notes>({
  key: ({ ownerId, subreddit }) => ({ pk: userPartition(ownerId), sk: PREFIX + subreddit.toLowerCase() }),
});

export const notesOf = async (table: Table, ownerId: string, subreddit: string): Promise<Notes> =>
  (await storedNotes.get(table, { ownerId, subreddit })) ?? NO_NOTES;

/** By subreddit. */
export const allNotesOf = (table: Table, ownerId: string) =>
  collect(storedNotes.list(table, { partition: userPartition(ownerId), prefix: PREFIX }));

export const namedNotesSchema = z.object({ subreddit: z.string(), ...notesSchema.shape });
