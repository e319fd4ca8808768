import { Marked, type MarkedToken, type Token, type TokenizerExtension, type Tokens } from 'marked';
import { createElement, Fragment, type ReactNode, useContext, useDeferredValue, useMemo } from 'react';
import { ExternalLink } from './button.tsx';
import { MarkdownSite } from './markdown-site.ts';
import './markdown.css';

function inlineRule(name: string, opening: string, pattern: RegExp): TokenizerExtension {
  return {
    name,
    level: 'inline',
    start: (source) => source.indexOf(opening),
    tokenizer(source) {
      const [raw, ...parts] = pattern.exec(source) ?? [];
      return raw
        ? { type: name, raw, tokens: this.lexer.inlineTokens(parts.find(Boolean) ?? '') }
        : undefined;
    },
  };
}

const parser = new Marked({
  extensions: [
    inlineRule('spoiler', '>!', /^>!(.+?)!</),
    inlineRule('sup', '^', /^\^(?:\(([^)]+)\)|([^\s^]+))/),
  ],
  // Reddit shows HTML as text, and a line that starts with a spoiler is no quotation.
  tokenizer: {
    html: () => undefined,
    tag: () => undefined,
    blockquote: (source) => (/^>!.+!</.test(source) ? undefined : false),
  },
});

const decodeEntities = (text: string) =>
  text.replace(
    /&#?\w+;/g,
    (entity) => new DOMParser().parseFromString(`<p>${entity}`, 'text/html').body.textContent,
  );

function MarkdownLink({ href, children }: { href: string; children: ReactNode }) {
  const site = useContext(MarkdownSite) ?? 'https://www.reddit.com';
  const address = /^\/(r|c|u|user)\//.test(href) ? site + href : href;
  return /^(https?|mailto):/i.test(address) ? (
    <ExternalLink href={address}>{children}</ExternalLink>
  ) : (
    children
  );
}

const element = (tag: string, children: ReactNode[]) => createElement(tag, null, ...children);
const all = (tokens: Token[] = []) => createElement(Fragment, null, ...tokens.map(render));

function tableRow(tag: 'th' | 'td', cells: Tokens.TableCell[]) {
  const shown = cells.map((cell) => element(tag, [all(cell.tokens)]));
  return element('tr', shown);
}

/** Builds elements, never HTML, so nothing typed can run. An image becomes a link, so nothing loads either. */
function render(any: Token): ReactNode {
  const token = any as MarkedToken | { type: 'spoiler' | 'sup'; tokens: Token[] };
  switch (token.type) {
    case 'paragraph':
      return <p>{all(token.tokens)}</p>;
    case 'heading':
      return <p className={`markdown-heading level-${token.depth}`}>{all(token.tokens)}</p>;
    case 'blockquote':
    case 'strong':
    case 'em':
    case 'del':
    case 'sup':
      return element(token.type, [all(token.tokens)]);
    case 'spoiler':
      return <span className="markdown-spoiler">{all(token.tokens)}</span>;
    case 'list':
      return createElement(
        token.ordered ? 'ol' : 'ul',
        { start: token.start || undefined },
        all(token.items),
      );
    case 'list_item':
      return <li>{all(token.tokens)}</li>;
    case 'table':
      return (
        <table>
          {element('tbody', [tableRow('th', token.header), ...token.rows.map((row) => tableRow('td', row))])}
        </table>
      );
    case 'code':
      return <pre>{token.text}</pre>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'link':
      return <MarkdownLink href={token.href}>{all(token.tokens)}</MarkdownLink>;
    case 'image':
      return <MarkdownLink href={token.href}>{token.text || token.href}</MarkdownLink>;
    case 'hr':
    case 'br':
      return createElement(token.type);
    case 'text':
      return token.tokens ? all(token.tokens) : decodeEntities(token.text);
    case 'escape':
      return token.text;
    case 'space':
    case 'def':
      return null;
    default:
      return any.raw;
  }
}

export function MarkdownElements({ text }: { text: string }) {
  const settled = useDeferredValue(text);
  return useMemo(() => all(parser.lexer(settled)), [settled]);
}
