import type { ReactNode } from 'react';

interface Props {
  title: string;
  /** One line on what the section shows. */
  lead?: ReactNode;
  children: ReactNode;
}

export function Section({ title, lead, children }: Props): ReactNode {
  return (
    <section className="section stack">
      <div>
        <h2>{title}</h2>
        {lead && <p className="hint">{lead}</p>}
      </div>
      {children}
    </section>
  );
}

/** Figures or tables side by side, as many as fit up to `columns`. */
export function Grid({ columns = 2, children }: { columns?: 2 | 3; children: ReactNode }): ReactNode {
  return <div className={`grid grid-${columns}`}>{children}</div>;
}

/** A wrapping row of labelled controls. */
export function Controls({ children }: { children: ReactNode }): ReactNode {
  return <div className="controls">{children}</div>;
}
