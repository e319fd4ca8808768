import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef, useState } from 'react';
import { createPortal } from 'react-dom';
import { useChange } from '../api/hooks.ts';
import { Button } from './button.tsx';
import { Form } from './form.tsx';

interface DialogProps {
  title: string;
  /** Without it, the dialog cannot be dismissed. */
  onClose?: () => void;
  isWide?: boolean;
  children: ReactNode;
}

/** Open for as long as it is rendered. On a phone it is a sheet at the bottom. */
export function Dialog({ title, onClose, isWide, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it, rather than only removing it, returns the focus to where it came from.
    return () => element?.close();
  }, []);

  return createPortal(
    <dialog
      ref={dialog}
      className={isWide ? 'dialog dialog-wide' : 'dialog'}
      aria-labelledby={titleId}
      onClose={(event) => {
        event.stopPropagation();
        if (onClose) onClose();
        else dialog.current?.showModal();
      }}
    >
      <h2 id={titleId}>{title}</h2>
      <div className="stack">{children}</div>
      {onClose && (
        <Button variant="quiet" className="dialog-close" aria-label="Close" onClick={onClose}>
          <X />
        </Button>
      )}
    </dialog>,
    document.body,
  );
}

interface ConfirmProps {
  title: string;
  /** The verb on the button that goes ahead, such as "Delete feed". */
  confirmLabel: string;
  /** The dialog stays open, showing the error, if this rejects. What is on screen reloads afterwards. */
  onConfirm: () => Promise<unknown>;
  variant?: 'danger' | 'primary';
  children: ReactNode;
}

export function ConfirmDialog(props: ConfirmProps & { onClose: () => void }) {
  const { title, confirmLabel, onConfirm, variant = 'danger', onClose, children } = props;
  const confirm = useChange(onConfirm, { onSuccess: onClose });
  return (
    <Dialog title={title} onClose={onClose}>
      <Form onSubmit={() => confirm.mutate()} error={confirm.error}>
        {typeof children === 'string' ? <p>{children}</p> : children}
        <div className="dialog-actions">
          <Button onClick={onClose}>Go back</Button>
          <Button type="submit" variant={variant} isBusy={confirm.isPending}>
            {confirmLabel}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}

type Trigger = Omit<Parameters<typeof Button>[0], 'children' | 'onClick'>;

/** A button that asks first. `children` is what the dialog says. */
export function ConfirmButton({
  label,
  button,
  ...dialog
}: ConfirmProps & { label: ReactNode; button?: Trigger }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button {...button} onClick={() => setOpen(true)}>
        {label}
      </Button>
      {isOpen && <ConfirmDialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}

/** The foot of a form in a dialog. `children` name what submitting does. */
export function SubmitOrCancel({
  isBusy,
  onCancel,
  children,
}: {
  isBusy: boolean;
  onCancel: () => void;
  children: ReactNode;
}) {
  return (
    <div className="dialog-actions">
      <Button onClick={onCancel}>Cancel</Button>
      <Button type="submit" variant="primary" isBusy={isBusy}>
        {children}
      </Button>
    </div>
  );
}
