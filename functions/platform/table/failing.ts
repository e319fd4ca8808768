import { toIso } from '../clock.ts';

export const FAILING_DIRECTORY = 'FAILING';

/** The attributes that list a record on the admins' page. `reason` is shown there, so it holds no user's text. */
export const failingAttributes = (since: number, reason: string) => ({
  directory: FAILING_DIRECTORY,
  directoryKey: `${toIso(since)} ${reason.slice(0, 200)}`,
});
