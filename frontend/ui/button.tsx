import type { ComponentProps } from 'react';
import { Link } from 'wouter';

interface Look {
  variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
  size?: 'small' | 'large';
}

const classesOf = ({ variant = 'secondary', size }: Look, className = '') =>
  `button button-${variant} ${size ? `button-${size}` : ''} ${className}`;

type ButtonProps = ComponentProps<'button'> & Look & { isBusy?: boolean };

/** A busy button ignores presses but keeps the focus, which `disabled` would drop. */
export function Button({ variant, size, isBusy, className, onClick, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className={classesOf({ variant, size }, className)}
      aria-disabled={isBusy || undefined}
      data-busy={isBusy || undefined}
      onClick={isBusy ? (event) => event.preventDefault() : onClick}
      {...rest}
    />
  );
}

type LinkProps = Omit<ComponentProps<'a'>, 'href' | 'ref'> & Look & { href: string };

/** Pages of the app open in place, `/api/` addresses load normally, and other sites open in a new tab. */
export function ButtonLink({ variant, size, className, ...rest }: LinkProps) {
  const classes = classesOf({ variant, size }, className);
  if (rest.href.startsWith('/api/')) return <a className={classes} {...rest} />;
  if (rest.href.startsWith('/')) return <Link className={classes} {...rest} />;
  return <ExternalLink className={classes} {...rest} />;
}

export function ExternalLink(props: ComponentProps<'a'>) {
  return <a target="_blank" rel="noreferrer" {...props} />;
}
