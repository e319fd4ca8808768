import { webLink } from './web-link.ts';
import { attributesOf, type Tag } from './xml-tags.ts';

/** An element, with what it inherits from those around it. */
export interface Scope {
  /** With the customary prefix for its namespace, whichever prefix the feed chose. RSS's own have none. */
  name: string;
  attributes: Map<string, string>;
  base: string | undefined;
  parent?: Scope;
}

const CUSTOMARY_PREFIXES: [namespace: RegExp, prefix: string][] = [
  [/w3\.org\/2005\/atom|purl\.org\/atom\/ns/i, 'atom:'],
  [/purl\.org\/dc\/elements/i, 'dc:'],
  [/purl\.org\/dc\/terms/i, 'dcterms:'],
  [/rssnamespace\.org\/feedburner/i, 'feedburner:'],
  [/22-rdf-syntax-ns/i, 'rdf:'],
  [/purl\.org\/rss\/1\.0\/?$|netscape\.com\/rdf|userland\.com\/rss|harvard\.edu\/(tech\/)?rss/i, ''],
  [/search\.yahoo\.com\/mrss/i, 'media:'],
];
const MAX_NAMESPACE_LENGTH = 100;
const MAX_BASE_LENGTH = 500;

function declared(attribute: string, scope: Scope | undefined): string | undefined {
  return scope && (scope.attributes.get(attribute) ?? declared(attribute, scope.parent));
}

export const documentScope = (url: string | undefined): Scope => ({
  name: '',
  attributes: new Map(),
  base: url,
});

export function enter(tag: Tag, parent: Scope): Scope {
  const attributes = attributesOf(tag);
  const ownBase = webLink(attributes.get('xml:base'), parent.base);
  const base = ownBase && ownBase.length <= MAX_BASE_LENGTH ? ownBase : parent.base;
  const scope = { name: tag.name, attributes, base, parent };
  const colon = tag.name.indexOf(':');
  const namespace = declared(colon < 0 ? 'xmlns' : `xmlns:${tag.name.slice(0, colon)}`, scope);
  if (!namespace || namespace.length > MAX_NAMESPACE_LENGTH) return scope;
  const prefix = CUSTOMARY_PREFIXES.find(([pattern]) => pattern.test(namespace))?.[1];
  return prefix === undefined ? scope : { ...scope, name: prefix + tag.name.slice(colon + 1) };
}
