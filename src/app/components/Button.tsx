import type { ComponentProps, ReactNode } from 'react';

interface Props extends ComponentProps<'button'> {
  /** `primary` for the one main action of a panel; `quiet` for a button without a border. */
  kind?: 'primary' | 'plain' | 'quiet';
}

export function Button({ kind = 'plain', className = '', ...rest }: Props): ReactNode {
  return <button type="button" className={`button button-${kind} ${className}`} {...rest} />;
}
