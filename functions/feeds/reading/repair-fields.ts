import { escapeUTF8 } from 'entities/escape';
import { readDate } from './dates.ts';
import { oneLine, plainTitle } from './titles.ts';
import { isMedia, webLink } from './web-link.ts';
import { enter, type Scope } from './xml-scope.ts';
import { type Element, textOf } from './xml-tags.ts';

export type Dialect = 'rss' | 'atom';

const MAX_CATEGORIES = 30;

interface Field extends Scope {
  inner: string;
}

function title({ name, attributes, inner }: Field) {
  const type = attributes.get('type')?.toLowerCase() ?? '';
  const text = textOf(inner);
  if (attributes.get('mode') === 'base64')
    return plainTitle(Buffer.from(text, 'base64').toString(), 'unknown');
  if (type.includes('xhtml') && attributes.get('mode') !== 'escaped') return oneLine(textOf(inner, 'drop'));
  if (type.includes('html')) return plainTitle(text, 'html');
  // Atom promises plain text, but a literal closing tag shows that the publisher did not know.
  return plainTitle(text, name === 'atom:title' && !inner.includes('</') ? 'text' : 'unknown');
}

const address = (written: string | undefined, { base }: Field) =>
  webLink(written?.replaceAll('&amp;', '&'), base);
const textLink = (field: Field) => address(textOf(field.inner), field);

function alternate(field: Field) {
  const rel = field.attributes.get('rel')?.trim().toLowerCase() || 'alternate';
  if (!/(^|\/)alternate$/.test(rel)) return undefined;
  return address(field.attributes.get('href'), field) ?? textLink(field);
}

const page = (field: Field) =>
  /html|^$/i.test(field.attributes.get('type') ?? '') ? alternate(field) : undefined;

/** A guid is a link unless it says otherwise, but "1234" is no relative address. */
function permalink(field: Field) {
  const disowned = field.attributes.get('ispermalink')?.trim().toLowerCase() === 'false';
  return disowned || !field.inner.includes('/') ? undefined : textLink(field);
}

function media(field: Field) {
  const get = (name: string) => field.attributes.get(name)?.trim().toLowerCase() ?? '';
  if (field.name.endsWith('link') && get('rel') !== 'enclosure') return undefined;
  const link = address(field.attributes.get('url') ?? field.attributes.get('href'), field);
  return link && isMedia(link, get('type') || get('medium')) ? link : undefined;
}

const date = ({ inner }: Field) => readDate(textOf(inner));
const text = ({ inner }: Field) => oneLine(textOf(inner));
const category = (field: Field) => plainTitle(field.attributes.get('term') ?? textOf(field.inner), 'text');

type Source = [names: string, read: (field: Field) => string | null | undefined];

/** What rss-parser is given: each field's element in RSS and in Atom, and its sources, the best first. */
const FIELDS: (Record<Dialect, string> & { from: Source[] })[] = [
  { rss: 'title', atom: 'title', from: [['title atom:title dc:title', title]] },
  { rss: 'origLink', atom: 'origLink', from: [['feedburner:origlink', textLink]] },
  {
    rss: 'link',
    atom: 'link',
    from: [
      ['link atom:link', page],
      ['link atom:link', alternate],
    ],
  },
  { rss: 'permalink', atom: 'permalink', from: [['guid atom:id id', permalink]] },
  { rss: 'media', atom: 'media', from: [['enclosure atom:link link media:content', media]] },
  { rss: 'guid', atom: 'id', from: [['guid atom:id id dc:identifier', text]] },
  {
    rss: 'pubDate',
    atom: 'published',
    from: [['pubdate atom:published published atom:issued issued dcterms:issued', date]],
  },
  {
    rss: 'dc:date',
    atom: 'updated',
    from: [
      ['dc:date atom:updated updated atom:modified modified dcterms:modified', date],
      ['atom:created dcterms:created date', date],
    ],
  },
];

const RANKED = FIELDS.map(({ from, ...element }) => ({
  element,
  sources: from.flatMap(([names, read]) => names.split(' ').map((name) => ({ name, read }))),
}));

function write(name: string, value: string, dialect: Dialect): string {
  const escaped = escapeUTF8(value);
  return dialect === 'atom' && name === 'link'
    ? `<link href="${escaped}"/>`
    : `<${name}>${escaped}</${name}>`;
}

/** The children of an entry or a feed, as the few well-formed elements that we read. Bad values are left out. */
export function repairFields(children: Element[], parent: Scope, dialect: Dialect): string {
  const fields = new Map<string, Field[]>();
  for (const { tag, inner } of children) {
    const field = { ...enter(tag, parent), inner };
    const namesakes = fields.get(field.name) ?? [];
    fields.set(field.name, namesakes);
    namesakes.push(field);
  }
  const best = RANKED.map(({ element, sources }) => {
    for (const { name, read } of sources) {
      for (const field of fields.get(name) ?? []) {
        const value = read(field);
        if (value) return write(element[dialect], value, dialect);
      }
    }
    return '';
  });
  const categories = ['category', 'atom:category', 'dc:subject']
    .flatMap((name) => fields.get(name) ?? [])
    .slice(0, MAX_CATEGORIES)
    .flatMap((field) => category(field) ?? []);
  return [...best, ...categories.map((value) => write('category', value, dialect))].join('');
}
