import { MAX_ENTRIES, tooBig } from './feed-content.ts';
import { type Dialect, repairFields } from './repair-fields.ts';
import { documentScope, enter, type Scope } from './xml-scope.ts';
import { elementsOf, type Tag, tagsOf } from './xml-tags.ts';

const MAX_TAGS_PER_ENTRY = 20_000;
const MAX_TAGS = 1_000_000;
/** Resolving many short links against a long base can make a feed grow. */
const MAX_REPAIRED_LENGTH = 20_000_000;

/** rss-parser fails on a root or an entry that has no children. */
const FILLER = '<generator/>';

const ROOT = /^(?:[^:]+:)?(rss|rdf|feed|channel)$/;
const ENTRY = /(^|:)(item|entry)$/;
const ENTRY_NAMES = new Set(['item', 'entry', 'atom:entry']);

/** An entry, or the stretch before the first one, whose tags are being collected. */
interface Part {
  scope: Scope;
  tags: Tag[];
}

function findRoot(tags: Iterator<Tag>): Tag | undefined {
  for (let next = tags.next(); !next.done; next = tags.next()) {
    if (next.value.kind !== 'close' && ROOT.test(next.value.name)) return next.value;
  }
  return undefined;
}

/**
 * Rewrites whatever a site published as a small, well-formed feed, in one pass. rss-parser gives up on a whole
 * feed at the first flaw, and takes quadratic time over some article bodies, so it sees neither.
 * Gives nothing when the text has no feed in it.
 */
export function repairXml(xml: string, url: string | undefined): string | undefined {
  const tags = tagsOf(xml);
  const root = findRoot(tags);
  if (!root) return undefined;
  const dialect: Dialect = root.name.endsWith('feed') ? 'atom' : 'rss';
  const wrapper = dialect === 'atom' ? 'entry' : 'item';
  const rootScope = enter(root, documentScope(url));
  const head: Part = { scope: rootScope, tags: [] };
  const entries: string[] = [];
  let headFields = '';
  let part: Part | undefined = head;
  let count = 0;
  let length = 0;

  const finish = (end: number) => {
    if (!part) return;
    const fields = repairFields(elementsOf(xml, part.tags, end), part.scope, dialect);
    length += fields.length;
    if (part === head) headFields = fields;
    else entries.push(`<${wrapper}>${FILLER}${fields}</${wrapper}>`);
    part = undefined;
  };

  for (const tag of tags) {
    count += 1;
    if (count > MAX_TAGS || entries.length > MAX_ENTRIES || length > MAX_REPAIRED_LENGTH) throw tooBig();
    const entry = ENTRY.test(tag.name) ? enter(tag, head.scope) : undefined;
    if (entry && ENTRY_NAMES.has(entry.name)) {
      finish(tag.start);
      if (tag.kind === 'open') part = { scope: entry, tags: [] };
    } else if (part === head && /(^|:)channel$/.test(tag.name)) {
      if (tag.kind === 'open') head.scope = enter(tag, rootScope);
    } else if (part && part.tags.length < MAX_TAGS_PER_ENTRY) {
      part.tags.push(tag);
    }
  }
  // An entry that a cut-off download left open may hold half a link, so only its closed elements count.
  finish(0);

  const body = `${FILLER}${headFields}${entries.join('')}`;
  return dialect === 'atom' ? `<feed>${body}</feed>` : `<rss version="2.0"><channel>${body}</channel></rss>`;
}
