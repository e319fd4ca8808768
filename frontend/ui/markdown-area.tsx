import { Bold, Italic, Link, List, Quote } from 'lucide-react';
import { type ComponentProps, type KeyboardEvent, useRef } from 'react';
import { Button } from './button.tsx';
import { TextArea } from './fields.tsx';
import { insertLink, type Marking, prefixLines, surround } from './markdown-marks.ts';

const TOOLS = [
  { label: 'Bold', Icon: Bold, mark: surround('**') },
  { label: 'Italic', Icon: Italic, mark: surround('*') },
  { label: 'Add a link', Icon: Link, mark: insertLink },
  { label: 'Quote', Icon: Quote, mark: prefixLines('> ') },
  { label: 'Bulleted list', Icon: List, mark: prefixLines('- ') },
];

/** The toolbar is one stop for the Tab key, so that it does not stand between the title and the text. */
function moveByArrow({ key, target, currentTarget }: KeyboardEvent<HTMLElement>) {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  const buttons: EventTarget[] = [...currentTarget.querySelectorAll('button')];
  const next = step && buttons.at((buttons.indexOf(target) + step) % buttons.length);
  if (next instanceof HTMLElement) next.focus();
}

/** A text box with buttons for the commonest Markdown. */
export function MarkdownArea({ aside, ...props }: ComponentProps<typeof TextArea>) {
  const box = useRef<HTMLTextAreaElement>(null);

  function apply(mark: Marking) {
    const area = box.current;
    if (!area) return;
    const { from, to, text, selection } = mark(area.value, area.selectionStart, area.selectionEnd);
    area.focus();
    area.setSelectionRange(from, to);
    // Deprecated, but the only way to change the text that the browser's own undo can take back.
    if (!document.execCommand('insertText', false, text)) {
      area.setRangeText(text);
      props.onChange(area.value);
    }
    area.setSelectionRange(from + selection[0], from + selection[1]);
  }

  const tools = (
    <span className="markdown-tools" role="toolbar" aria-label="Markdown" onKeyDown={moveByArrow}>
      {TOOLS.map(({ label, Icon, mark }, index) => (
        <Button
          key={label}
          variant="quiet"
          size="small"
          aria-label={label}
          title={label}
          tabIndex={index === 0 ? 0 : -1}
          onClick={() => apply(mark)}
        >
          <Icon />
        </Button>
      ))}
      {aside}
    </span>
  );
  return <TextArea {...props} ref={box} aside={tools} />;
}
