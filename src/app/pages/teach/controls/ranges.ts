import type { Shape } from '../../../../core/families/family.ts';

interface Range {
  min: number;
  max: number;
  step?: number;
  log?: boolean;
}

export function muRange(timeUnit: number): Range {
  const centre = Math.round(Math.log(timeUnit));
  return { min: centre - 3, max: centre + 3, step: 0.02 };
}

export function shapeRange({ typical, range, perTime }: Shape, timeUnit: number): Range {
  if (range === 'positive') return { min: typical.min, max: typical.max, log: true };
  // A rate's stops are round numbers in any unit of time, and 0 is one of them.
  const power = perTime ? -Math.round(Math.log10(timeUnit)) : 0;
  const [min, max, step] = [typical.min, typical.max, 0.01].map((value) => Number(`${value}e${power}`));
  return { min, max, step };
}
