import type { ReactNode } from 'react';

export function Welcome(): ReactNode {
  return (
    <div className="stack">
      <h1>Fit lifetimes, and see whether the fit holds</h1>
      <p>Drop a file of failure and censoring times here, or choose Open. It never leaves your browser.</p>
    </div>
  );
}
