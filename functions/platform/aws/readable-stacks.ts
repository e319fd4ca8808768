import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';

/** `at name (file:///var/task/chunk.mjs:1:2)`, or the same with no name and brackets. */
const FRAME = /\bat (?:[^\n(\\]+ \(|async )?(file:\/\/[^\s()\\]+\.mjs):(\d+):(\d+)\)?/g;

const maps = new Map<string, SourceMap | undefined>();

function mapOf(file: string): SourceMap | undefined {
  try {
    if (!maps.has(file))
      maps.set(file, new SourceMap(JSON.parse(readFileSync(new URL(`${file}.map`), 'utf8'))));
  } catch {
    maps.set(file, undefined);
  }
  return maps.get(file);
}

/**
 * Points each frame in `text` at its source file and line. Node's own `--enable-source-maps` would read every
 * map during each cold start; this reads one when an error first needs it.
 */
export const readableStacks = (text: string): string =>
  text.replace(FRAME, (frame, file: string, line: string, column: string) => {
    const found = mapOf(file)?.findEntry(Number(line) - 1, Number(column) - 1);
    if (!found || !('originalSource' in found)) return frame;
    return `at ${found.originalSource}:${found.originalLine + 1}:${found.originalColumn + 1}`;
  });
