import type { ReactNode } from 'react';
import { presetOf, PRESETS } from '../../../core/studies/presets.ts';
import type { Study } from '../../../core/studies/study.ts';
import { Button } from '../../components/Button.tsx';
import { Select } from '../../components/Select.tsx';

export function Presets({ study, onRun }: { study: Study; onRun(study: Study): void }): ReactNode {
  const current = presetOf(study);
  return (
    <section className="stack stack-tight" aria-label="Presets">
      <div className="row">
        {PRESETS.map((preset) => (
          <Button
            key={preset.id}
            title={preset.summary}
            aria-pressed={preset === current?.preset}
            onClick={() => onRun(preset.variants[0].study)}
          >
            {preset.title}
          </Button>
        ))}
      </div>
      {current && (
        <div className="studio-preset card card-body">
          <p>
            {current.preset.summary} <span className="hint">{current.preset.comparison}</span>
          </p>
          {current.preset.variants.length > 1 && (
            <Select
              label="Variant"
              value={current.variant}
              options={current.preset.variants.map(({ label }, value) => ({ value, label }))}
              onChange={(variant) => onRun(current.preset.variants[variant].study)}
            />
          )}
        </div>
      )}
    </section>
  );
}
