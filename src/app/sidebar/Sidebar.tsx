import type { ReactNode } from 'react';
import { FAMILIES } from '../../core/families/index.ts';
import { Field } from '../components/Field.tsx';
import { Select } from '../components/Select.tsx';
import type { ViewProps } from '../frame/parts.ts';
import { changeModel, latestDraft } from '../state/actions.ts';
import { useStore } from '../state/store.ts';

export function Sidebar({ context }: ViewProps): ReactNode {
  const model = { ...context.model, ...useStore(latestDraft)?.model };
  return (
    <div className="stack">
      <h2 className="eyebrow">Model</h2>
      <Select
        label="Family"
        value={model.family}
        options={FAMILIES.map(({ id, name }) => ({ value: id, label: name }))}
        onChange={(family) => changeModel({ family })}
      />
      <Field id="formula" label="Formula">
        <input
          id="formula"
          key={context.model.formula}
          defaultValue={context.model.formula}
          onKeyDown={({ key, currentTarget }) =>
            key === 'Enter' && changeModel({ formula: currentTarget.value })
          }
        />
      </Field>
    </div>
  );
}
