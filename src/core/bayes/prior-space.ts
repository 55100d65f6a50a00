import type { Link } from '../data/model.ts';
import type { Sample } from '../data/sample.ts';
import type { Family } from '../families/family.ts';
import { LINK_POWER, shiftLocation } from '../fit/link.ts';
import { identity, type Rows } from '../math/matrix.ts';

export const PRIOR_FORMS = ['reported', 'cox-reid', 'rate'] as const;
export type PriorForm = (typeof PRIOR_FORMS)[number];

/** What a posterior is the posterior of. */
export interface Subject {
  sample: Sample;
  family: Family;
  link: Link;
}

/** The parameters that priors are put on, in one-to-one relation with the reported ones. */
export interface PriorSpace {
  parameters: { name: string; symbol: string; tex: string; positive: boolean }[];
  fromReported(reported: readonly number[]): number[];
  toReported(values: readonly number[]): number[];
  /** Row j is the gradient of parameter j in the reported ones; null where they are the same. */
  jacobian: ((reported: readonly number[]) => Rows) | null;
}

export function priorForms({ family, link }: Subject): PriorForm[] {
  return PRIOR_FORMS.filter(
    (form) => form === 'reported' || (family.forms.includes(form) && (form !== 'rate' || link === 'log')),
  );
}

export function priorSpace({ sample, family, link }: Subject, form: PriorForm): PriorSpace {
  const width = sample.design.columns.length;
  const parameters = [
    ...sample.design.columns.map(({ name }, j) => ({
      name,
      symbol: name,
      tex: `\\beta_{${j}}`,
      positive: false,
    })),
    ...family.shapes.map(({ name, symbol, tex, range }) => ({
      name,
      symbol,
      tex,
      positive: range !== 'real',
    })),
  ];
  if (form === 'reported')
    return { parameters, fromReported: (v) => [...v], toReported: (v) => [...v], jacobian: null };
  const named = (name: string) => ({ name, symbol: name, tex: name, positive: true });
  if (form === 'rate')
    return {
      parameters: parameters.with(0, named('rate')).with(width, named('theta')),
      fromReported: (v) => v.with(0, Math.exp(-v[0])),
      toReported: (v) => v.with(0, -Math.log(v[0])),
      jacobian: (v) => identity(v.length).map((row, j) => (j ? row : row.with(0, -Math.exp(-v[0])))),
    };
  const C = 0.4227843351;
  const p = LINK_POWER[link];
  return {
    parameters: parameters.with(width, named('shape')),
    fromReported: (v) => [
      ...shiftLocation(link, v.slice(0, width), C * v[width]),
      1 / v[width],
      ...v.slice(width + 1),
    ],
    toReported: (v) => [
      ...shiftLocation(link, v.slice(0, width), -C / v[width]),
      1 / v[width],
      ...v.slice(width + 1),
    ],
    jacobian: (v) =>
      identity(v.length).map((row, j) => {
        if (j >= width) return j === width ? row.with(j, -1 / v[j] ** 2) : row;
        if (p === 0) return j === 0 ? row.with(width, C) : row;
        const f = Math.exp(p * C * v[width]);
        return row.with(j, f).with(width, v[j] * f * p * C);
      }),
  };
}
