import type { Clock } from '../../functions/platform/clock.ts';
import { createLog, type Log } from '../../functions/platform/log.ts';

/** From the most to the least talkative. Reprise has no lines below `info`, but people ask for `debug`. */
export const LOG_LEVELS = ['debug', 'info', 'warn', 'error'] as const;

/** The lines of one turn of the event loop go out in one write, since each write waits for the log's reader. */
export function logToConsole(clock: Clock, lowest: (typeof LOG_LEVELS)[number]): Log {
  const lines: string[] = [];
  const flush = () => lines.length > 0 && process.stdout.write(`${lines.splice(0).join('\n')}\n`);
  process.on('exit', flush);
  return createLog(clock, (line, level) => {
    if (LOG_LEVELS.indexOf(level) >= LOG_LEVELS.indexOf(lowest) && lines.push(line) === 1)
      setImmediate(flush);
  });
}
