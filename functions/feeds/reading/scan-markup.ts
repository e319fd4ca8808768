import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { Tokenizer } from 'htmlparser2';

interface Opening {
  /** In lower case, as are the attributes' names. */
  name: string;
  attributes: Map<string, string>;
}

interface Visitor {
  open(opening: Opening): void;
  close(name: string): void;
  /** Text, with the name of the tag that opened just before it. */
  text(text: string, inside: string | undefined): void;
}

/** Visits tags in order. It keeps no stack: htmlparser2's own parser is quadratic in the depth of nesting. */
export function scanMarkup(source: string, visitor: Visitor): void {
  let opening: Opening | undefined;
  let attribute = { name: '', value: '' };
  const ignore = () => {};
  const opened = () => opening && visitor.open(opening);
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        opening = { name: source.slice(start, end).toLowerCase(), attributes: new Map() };
      },
      onattribname(start, end) {
        attribute = { name: source.slice(start, end).toLowerCase(), value: '' };
      },
      onattribdata(start, end) {
        attribute.value += source.slice(start, end);
      },
      onattribend: () => opening?.attributes.set(attribute.name, decodeHTMLAttribute(attribute.value)),
      onopentagend: opened,
      onselfclosingtag: opened,
      onclosetag(start, end) {
        visitor.close(source.slice(start, end).toLowerCase());
        opening = undefined;
      },
      ontext: (start, end) => visitor.text(decodeHTML(source.slice(start, end)), opening?.name),
      onattribentity: ignore,
      ontextentity: ignore,
      oncdata: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(source);
  tokenizer.end();
}
