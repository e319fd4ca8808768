import { decodeText } from '../../platform/decode-text.ts';

const IN_HEADER = /charset\s*=\s*["']?([\w.:-]+)/i;
const IN_FILE = /<(?:\?xml|meta)\s[^<>]{0,200}?(?:encoding|charset)\s*=\s*["']?([\w.:-]+)/i;

/** The text of an XML, HTML or JSON document, given what its header and its own first lines claim. */
export function decodeMarkup(bytes: Buffer, contentType = ''): string {
  const labels = [IN_HEADER.exec(contentType), IN_FILE.exec(bytes.toString('latin1', 0, 4096))];
  return decodeText(
    bytes,
    labels.flatMap((match) => match?.[1] ?? []),
  );
}
