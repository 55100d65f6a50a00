import { useId, type ReactNode } from 'react';
import { Field } from './Field.tsx';

export interface Option<Value> {
  value: Value;
  label: string;
  disabled?: boolean;
}

export interface ChoiceProps<Value> {
  label: ReactNode;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  hint?: ReactNode;
  disabled?: boolean;
}

export function Select<Value extends string | number>(props: ChoiceProps<Value>): ReactNode {
  const { label, value, options, onChange, hint, disabled } = props;
  const id = useId();
  return (
    <Field id={id} label={label} hint={hint}>
      <select
        id={id}
        value={value}
        disabled={disabled}
        onChange={(event) => onChange(options[event.target.selectedIndex].value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
    </Field>
  );
}
