import type { Clock } from '../../functions/platform/clock.ts';
import { createLog, type Log } from '../../functions/platform/log.ts';

/** From the most to the least talkative. Reprise has no lines below `info`, but people ask for `debug`. */
export const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const;

export const logToConsole = (clock: Clock, lowest: (typeof LOG_LEVELS)[number]): Log =>
  createLog(clock, (line, level) => {
    if (LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(lowest)) console.log(line);
  });
