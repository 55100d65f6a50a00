import type { ReactNode } from 'react';

export function HowToRead({
  title = 'How to read this',
  children,
}: {
  title?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <details className="how-to-read">
      <summary>{title}</summary>
      <div className="prose">{children}</div>
    </details>
  );
}
