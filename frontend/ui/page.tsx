import { type ReactNode, useEffect, useId, useState } from 'react';

const LONG_TITLE = 80;

interface Headed {
  description?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** A screen's heading, which also names the browser tab, above its stacked content. */
export function Page(props: Headed & { title: string; isNarrow?: boolean }) {
  const { title, description, actions, isNarrow, children } = props;
  useEffect(() => {
    document.title = `${title} · Reprise`;
  }, [title]);
  return (
    <div className={isNarrow ? 'page page-narrow' : 'page'}>
      <div className="page-heading">
        <h1 className={title.length > LONG_TITLE ? 'long-title' : undefined}>{title}</h1>
        {actions && <div className="row">{actions}</div>}
        {description && <p className="muted">{description}</p>}
      </div>
      {children}
    </div>
  );
}

/** `isFlush` lets a table or a `rows` list reach the card's edges. */
export function Card(props: Headed & { title?: string; isFlush?: boolean }) {
  const { title, description, actions, isFlush, children } = props;
  const titleId = useId();
  return (
    <section className={isFlush ? 'card card-flush' : 'card'} aria-labelledby={title && titleId}>
      {title && (
        <div className="heading">
          <div>
            <h2 id={titleId}>{title}</h2>
            {description && <p className="muted">{description}</p>}
          </div>
          {actions && <div className="row">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

interface DisclosureProps {
  title: string;
  /** What is set inside, in a few words. */
  summary?: ReactNode;
  startsOpen?: boolean;
  /** Draws what is inside only once it is opened. Not for fields, whose errors must be found. */
  isLazy?: boolean;
  children: ReactNode;
}

export function Disclosure({ title, summary, startsOpen, isLazy, children }: DisclosureProps) {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details className="disclosure" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        {title} {summary && <span className="muted truncate">{summary}</span>}
      </summary>
      <div className="stack">{(isOpen || !isLazy) && children}</div>
    </details>
  );
}
