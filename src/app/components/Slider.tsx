import { useId, type ReactNode } from 'react';
import { Field } from './Field.tsx';
import { NumberBox } from './NumberField.tsx';

interface Props {
  label: ReactNode;
  value: number;
  min: number;
  max: number;
  /** On a linear scale; a hundredth of the range unless given. */
  step?: number;
  /** Equal moves multiply the value equally. Needs `min` above 0. */
  log?: boolean;
  /** The number box takes whole numbers only, and a log scale rounds to them. */
  integer?: boolean;
  onChange(value: number): void;
  hint?: ReactNode;
  disabled?: boolean;
}

/** Fine enough to drag smoothly, and coarse enough for each step to change three significant digits. */
const LOG_STEP = 0.01;

export function Slider(props: Props): ReactNode {
  const { label, value, min, max, step, log, integer, onChange, hint, disabled } = props;
  const id = useId();
  const logSteps = (of: number): number => Math.log10(of) / LOG_STEP;
  const range = log
    ? { min: Math.floor(logSteps(min)), max: Math.ceil(logSteps(max)), value: Math.round(logSteps(value)) }
    : { min, max, value, step: step ?? (integer ? 1 : (max - min) / 100) };

  function move(position: number): void {
    if (!log) return onChange(position);
    let next = Number((10 ** (position * LOG_STEP)).toPrecision(3));
    // Rounding must not undo a step made with the arrow keys.
    if (integer) next = position > range.value ? Math.ceil(next) : Math.floor(next);
    onChange(Math.min(max, Math.max(min, next)));
  }

  return (
    <Field id={id} label={<span id={`${id}label`}>{label}</span>} hint={hint} className="slider">
      <input
        id={id}
        type="range"
        {...range}
        disabled={disabled}
        aria-valuetext={String(Number(value.toPrecision(6)))}
        onChange={(event) => move(event.target.valueAsNumber)}
      />
      <NumberBox aria-labelledby={`${id}label`} {...{ value, min, max, integer, onChange, disabled }} />
    </Field>
  );
}
