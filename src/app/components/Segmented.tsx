import { useId, type ReactNode } from 'react';
import type { ChoiceProps } from './Select.tsx';

/** Two to five short choices, all in sight: radio buttons drawn as one bar. */
export function Segmented<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, hint, disabled } = props;
  const id = useId();
  return (
    <div className="field" role="radiogroup" aria-labelledby={id}>
      <span id={id} className="field-label">
        {label}
      </span>
      <div className="segmented">
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={id}
              checked={option.value === value}
              disabled={disabled || option.disabled}
              onChange={() => onChange(option.value)}
            />
            {option.label}
          </label>
        ))}
      </div>
      {hint && <span className="hint">{hint}</span>}
    </div>
  );
}
