import * as z from 'zod';
import { parseInput } from '../http/input.ts';
import { applyPatch, clearable } from '../http/patch.ts';
import { invalidField, Problem } from '../platform/problem.ts';
import { formatLocal, parseDateTime } from '../platform/time-zones.ts';
import { boundTo } from '../posts/binding.ts';
import { buildEdit, buildPost } from '../posts/build.ts';
import { BLANK_FIELDS, type PostFields, postEditSchema, postInputSchema } from '../posts/fields.ts';
import type { Services } from '../services.ts';
import { preferencesOf } from '../users/preferences.ts';
import type { User } from '../users/user.ts';
import { WEEKDAYS } from '../values/weekly-slots.ts';
import { fieldsOn } from './occurrences.ts';
import { WORDIEST_DAY } from './placeholders.ts';
import { occurrencesAfter, patternSchema, type Rule } from './rule.ts';
import type { Repeat } from './store.ts';

const OTHER_TIMING = { draft: true, queue: true, postNow: true } as const;
const ownFields = clearable({ ...patternSchema.shape, isPaused: z.boolean() });

export const repeatInputSchema = postInputSchema.omit(OTHER_TIMING).extend({
  ...ownFields,
  frequency: patternSchema.shape.frequency,
  date: z
    .string()
    .max(64)
    .describe('`YYYY-MM-DD HH:mm`: the first day, and the local time of every occurrence.'),
});

export const repeatEditSchema = postEditSchema.omit(OTHER_TIMING).extend(ownFields);

function validRule(rule: Rule): Rule {
  const parsed = parseDateTime(rule.date, rule.timezone);
  if ('error' in parsed) throw invalidField('date', parsed.error);
  const date = formatLocal(parsed.instant, rule.timezone);
  if (rule.endDate && rule.endDate < date.slice(0, 10)) {
    throw invalidField('endDate', `Must not be before the first day, ${date.slice(0, 10)}.`);
  }
  const weekdays = rule.frequency === 'weekly' ? WEEKDAYS.filter((day) => rule.weekdays.includes(day)) : [];
  return { ...rule, date, weekdays };
}

/** The texts must fit the network's limits on every day, not only on the first. */
function validFields(user: User, fields: PostFields): PostFields {
  const wordiest = fieldsOn(fields, WORDIEST_DAY);
  const { title, text, firstComment, laterTitles } = wordiest;
  parseInput(postInputSchema, { title, text, firstComment, laterTitles });
  boundTo(
    user.connections?.find(({ id }) => id === fields.connectionId),
    wordiest,
  );
  return applyPatch(fields, {}, BLANK_FIELDS);
}

const PLAINEST = { interval: 1, weekdays: [], endDate: null };

export function buildRepeat(
  services: Services,
  user: User,
  id: string,
  input: z.output<typeof repeatInputSchema>,
): Repeat {
  const now = services.clock.now();
  const first = buildPost(services, user, input);
  const cleared: Rule = {
    ...PLAINEST,
    frequency: input.frequency,
    date: input.date,
    timezone: first.timezone,
  };
  const rule = validRule(applyPatch(cleared, input, cleared));
  if (occurrencesAfter(rule, now).next().done) {
    throw invalidField('endDate', 'It would end before it first occurs. Pick a later day.');
  }
  return {
    ownerId: user.id,
    id,
    revision: 1,
    createdAt: now,
    fields: validFields(user, first),
    rule,
    isPaused: input.isPaused ?? false,
    made: {},
    skippedDays: [],
    problem: null,
    settledUntil: now,
  };
}

export function editRepeat(
  services: Services,
  user: User,
  repeat: Repeat,
  input: z.output<typeof repeatEditSchema>,
): Repeat {
  if (input.revision && input.revision !== repeat.revision) {
    throw new Problem(409, 'stale_revision', 'This repeat has changed since you loaded it. Load it again.');
  }
  for (const field of ['date', 'frequency'] as const) {
    if (input[field] === null) throw invalidField(field, 'This is required.');
  }
  const asDraft = buildPost(
    services,
    user,
    { ...repeat.fields, draft: true },
    { boundSince: repeat.createdAt },
  );
  const { fields } = buildEdit(services, user, asDraft, { ...input, draft: true });
  const cleared: Rule = { ...repeat.rule, ...PLAINEST, timezone: preferencesOf(user).timezone };
  return {
    ...repeat,
    revision: repeat.revision + 1,
    fields: validFields(user, fields),
    rule: validRule(applyPatch(repeat.rule, input, cleared)),
    isPaused: input.isPaused === undefined ? repeat.isPaused : (input.isPaused ?? false),
  };
}
