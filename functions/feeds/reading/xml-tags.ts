import { decodeHTMLStrict } from 'entities/decode';

export interface Tag {
  /** In lower case, with its prefix. */
  name: string;
  kind: 'open' | 'close' | 'empty';
  attributeText: string;
  start: number;
  end: number;
}

export interface Element {
  tag: Tag;
  /** The source between its tags. */
  inner: string;
}

// No part can match a `<`, so a failed match costs no more than the distance to the next one.
const TAG =
  /<(\/?)([\p{L}_][\p{L}\d_.:-]{0,100})(?=[\s/>])([^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*){0,200}|[^<>]*)>/uy;
const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
const MAX_ATTRIBUTE_TEXT = 16 * 1024;
const CDATA = '<![CDATA[';

/** `indexOf` for positions that only grow, which never searches the same stretch twice. */
function finder(text: string, needle: string): (from: number) => number {
  let found = -1;
  return (from) => {
    if (found < from) found = text.indexOf(needle, from);
    if (found < 0) found = Number.POSITIVE_INFINITY;
    return found;
  };
}

const ENTRY_EDGE = /<\/?(?:item|entry)[\s>]/g;

/** For positions that only grow: where the section that opens there ends, unless its closer is a later entry's. */
function endFinder(xml: string, opener: string, closer: string): (start: number) => number | undefined {
  const nextCloser = finder(xml, closer);
  let known = { end: -1, lastEdge: -1 };
  return (start) => {
    const end = nextCloser(start + 4);
    if (!Number.isFinite(end)) return undefined;
    if (end !== known.end) {
      const edges = [...xml.slice(start, xml.lastIndexOf(opener, end)).matchAll(ENTRY_EDGE)];
      known = { end, lastEdge: start + (edges.at(-1)?.index ?? 0) };
    }
    return known.lastEdge > start ? undefined : end + closer.length;
  };
}

/** Finds where a comment or CDATA section ends. One left open yields nothing, so it cannot swallow entries. */
function sectionEnds(xml: string): (start: number) => number | undefined {
  const sections = [
    ['<!--', '-->'],
    [CDATA, ']]>'],
  ].map(([opener = '', closer = '']) => ({ opener, endOf: endFinder(xml, opener, closer) }));
  return (start) => sections.find(({ opener }) => xml.startsWith(opener, start))?.endOf(start);
}

/** The tags of a document that need not be well formed. A `<` that starts no tag is text. */
export function* tagsOf(xml: string): Generator<Tag> {
  const sectionEnd = sectionEnds(xml);
  for (let start = xml.indexOf('<'); start >= 0; ) {
    TAG.lastIndex = start;
    const match = TAG.exec(xml);
    const end = match ? TAG.lastIndex : (sectionEnd(start) ?? start + 1);
    if (match) {
      const [, slash, name = '', rest = ''] = match;
      const opening = rest.endsWith('/') ? 'empty' : 'open';
      const attributeText = rest.slice(0, opening === 'empty' ? -1 : undefined).slice(0, MAX_ATTRIBUTE_TEXT);
      yield { name: name.toLowerCase(), kind: slash ? 'close' : opening, attributeText, start, end };
    }
    start = xml.indexOf('<', end);
  }
}

/** Names are in lower case. */
export function attributesOf({ attributeText }: Tag): Map<string, string> {
  const attributes = new Map<string, string>();
  if (!attributeText) return attributes;
  for (const [, name = '', double, single, bare] of attributeText.matchAll(ATTRIBUTE)) {
    attributes.set(name.toLowerCase(), decodeHTMLStrict(double ?? single ?? bare ?? ''));
  }
  return attributes;
}

/** The outermost elements among `tags`. One that is never closed holds the text up to the next tag. */
export function elementsOf(xml: string, tags: Tag[], end: number): Element[] {
  const unclosed = new Map<string, Tag[]>();
  const closers = new Map<Tag | undefined, Tag>();
  for (const tag of tags) {
    const waiting = unclosed.get(tag.name) ?? [];
    unclosed.set(tag.name, waiting);
    if (tag.kind === 'open') waiting.push(tag);
    if (tag.kind === 'close') closers.set(waiting.pop(), tag);
  }
  const elements: Element[] = [];
  let covered = 0;
  tags.forEach((tag, index) => {
    if (tag.kind === 'close' || tag.start < covered) return;
    covered = tag.kind === 'empty' ? tag.end : ((closers.get(tag) ?? tags[index + 1])?.start ?? end);
    elements.push({ tag, inner: xml.slice(tag.end, covered) });
  });
  return elements;
}

/**
 * The text that an element's source stands for, with any child tags left in or taken out. Only character
 * references and HTML's names are decoded: entities that a document defines itself are never expanded.
 */
export function textOf(inner: string, childTags: 'keep' | 'drop' = 'keep'): string {
  const markup = childTags === 'drop' ? /<(?:!--[^<>]*--|\/?[a-z][^<>]*)>/gi : /<!--[^<>]*-->/g;
  return inner
    .split(']]>')
    .map((piece) => {
      const [escaped = '', ...literal] = piece.split(CDATA);
      const unmarked = escaped.replace(markup, (tag) => (/^<(\w+:)?br\b/.test(tag) ? ' ' : ''));
      return decodeHTMLStrict(unmarked) + literal.join(CDATA);
    })
    .join('');
}
