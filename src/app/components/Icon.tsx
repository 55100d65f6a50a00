import type { ReactNode } from 'react';

/** A line drawing on a 16 × 16 grid. The button around it carries the name. */
export function Icon({ path }: { path: string }): ReactNode {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}
