import type { ReactNode } from 'react';
import { EXAMPLES, openExample } from './examples.ts';

const FIELDS = [...new Set(EXAMPLES.map(({ field }) => field))];

export function ExampleList({ onOpen }: { onOpen?(): void }): ReactNode {
  return (
    <div className="grid">
      {FIELDS.map((field) => (
        <section key={field} className="stack stack-tight" aria-label={`${field} examples`}>
          <h2 className="eyebrow">{field} examples</h2>
          <div className="card examples">
            {EXAMPLES.filter((example) => example.field === field).map((example) => (
              <button
                key={example.id}
                type="button"
                onClick={() => {
                  onOpen?.();
                  void openExample(example);
                }}
              >
                <strong>{example.title}</strong>
                <span>{example.summary}</span>
                <span className="hint">{example.credit}</span>
              </button>
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}
