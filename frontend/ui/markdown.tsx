import { lazy, Suspense } from 'react';

const Rendered = lazy(async () => ({ default: (await import('./markdown-elements.tsx')).MarkdownElements }));

/** Reddit's Markdown. The parser loads on first use; until then the text shows as typed. */
export function Markdown({ text }: { text: string }) {
  return (
    <div className="markdown">
      <Suspense fallback={<p>{text}</p>}>
        <Rendered text={text} />
      </Suspense>
    </div>
  );
}
