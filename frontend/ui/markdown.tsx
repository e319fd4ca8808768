import { type ComponentType, lazy, Suspense } from 'react';
import { MarkdownSite } from './markdown-site.ts';

const AsTyped = ({ text }: { text: string }) => <p>{text}</p>;

const Rendered = lazy<ComponentType<{ text: string }>>(() =>
  import('./markdown-elements.tsx').then(
    ({ MarkdownElements }) => ({ default: MarkdownElements }),
    () => ({ default: AsTyped }),
  ),
);

/** Reddit's Markdown. The parser loads on first use; until then, or with no connection, it shows as typed. */
export function Markdown({ text, site = null }: { text: string; site?: string | null }) {
  return (
    <div className="markdown">
      <Suspense fallback={<AsTyped text={text} />}>
        <MarkdownSite value={site}>
          <Rendered text={text} />
        </MarkdownSite>
      </Suspense>
    </div>
  );
}
