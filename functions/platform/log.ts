import { type Clock, toIso } from './clock.ts';

type Level = 'info' | 'warn' | 'error';
type Fields = Record<string, string | number | boolean | null | undefined>;

/** JSON lines. Fields are scalars, so that a request, a token or a record cannot be logged whole by accident. */
export interface Log {
  info(message: string, fields?: Fields): void;
  warn(message: string, fields?: Fields): void;
  error(message: string, error: unknown, fields?: Fields): void;
  with(fields: Fields): Log;
}

export function createLog(
  clock: Clock,
  write: (line: string, level: Level) => void,
  context: Fields = {},
): Log {
  const emit = (level: Level, message: string, fields?: Fields) =>
    write(JSON.stringify({ time: toIso(clock.now()), level, message, ...context, ...fields }), level);
  return {
    info: (message, fields) => emit('info', message, fields),
    warn: (message, fields) => emit('warn', message, fields),
    error: (message, error, fields) =>
      emit('error', message, { ...fields, error: error instanceof Error ? error.stack : String(error) }),
    with: (fields) => createLog(clock, write, { ...context, ...fields }),
  };
}
