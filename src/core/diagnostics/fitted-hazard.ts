import type { Covariate } from '../data/design.ts';
import type { Sample } from '../data/sample.ts';
import { type HazardShape, hazardShape } from '../families/hazard-shape.ts';
import type { Fit, Parameter } from '../fit/fit.ts';
import { standardError } from '../fit/parameters.ts';
import { type Estimate, locationsAt, predictorAt } from '../fit/predictor.ts';
import { Z_95 } from '../math/normal.ts';
import { averageSurvival, type FittedGroup, observeGroups } from './fitted-survival.ts';

type Bounded = Pick<Parameter, 'estimate' | 'lower' | 'upper'>;

/** A group's survival, with the hazard and density of a unit at the group's average covariates. */
export interface GroupCurves extends FittedGroup {
  hazard: Bounded[];
  density: Bounded[];
}

/** The fitted law of a unit at the average covariates. */
export interface AverageUnit {
  mu: number;
  /** Conditional on reaching `start`. Null if half never fail. */
  median: Bounded | null;
  /** The earliest entry, and the last time seen. */
  start: number;
  end: number;
  /** Over the times at which failures were seen. */
  hazard: HazardShape;
  /** Whether a hazard that only rises or falls does so by no more than its own noise. */
  mayBeConstant: boolean;
}

/** Every link reaches this row, since it reaches every case and the row lies among them. */
function averageRow({ size, count, design: { x, columns } }: Sample): Float64Array {
  const sums = new Float64Array(columns.length);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < sums.length; j++) sums[j] += count[i] * x[i * sums.length + j];
  return sums.map((sum) => sum / sums[0]);
}

function fromLog({ covariance }: Fit, { value, gradient }: Estimate): Bounded {
  const margin = covariance ? Z_95 * standardError(covariance, gradient) : NaN;
  const end = (side: number): number | null =>
    Number.isFinite(margin) ? Math.exp(value + side * margin) : null;
  return { estimate: Math.exp(value), lower: end(-1), upper: end(1) };
}

function difference(a: Estimate, b: Estimate): Estimate {
  return { value: a.value - b.value, gradient: a.gradient.map((part, j) => part - b.gradient[j]) };
}

export function groupCurves(sample: Sample, fit: Fit, by: Covariate | null): GroupCurves[] {
  return observeGroups(sample, by).map(({ sample: cases, ...group }) => {
    const predictor = predictorAt(fit, averageRow(cases));
    const curve = (name: 'logHazard' | 'logDensity'): Bounded[] =>
      Array.from(group.time, (t) =>
        predictor && t > 0 ? fromLog(fit, predictor[name](t)) : { estimate: NaN, lower: null, upper: null },
      );
    return {
      ...group,
      survival: averageSurvival(cases, fit, group.time),
      hazard: curve('logHazard'),
      density: curve('logDensity'),
    };
  });
}

export function averageUnit(sample: Sample, fit: Fit): AverageUnit | null {
  const row = averageRow(sample);
  const predictor = predictorAt(fit, row);
  if (!predictor) return null;
  const { size, lower, upper, entry } = sample;
  let [start, first, end] = [Infinity, Infinity, 0];
  for (let i = 0; i < size; i++) {
    start = Math.min(start, entry[i]);
    first = Math.min(first, upper[i]);
    end = Math.max(end, upper[i] < Infinity ? upper[i] : lower[i]);
  }
  const from = Math.min(first, end / 2);
  const hazard = hazardShape(predictor.distribution, from, end);
  const [early, late] = [from, end].map(predictor.logHazard);
  const rise = fromLog(fit, difference(late, early));
  const atStart = predictor.logSurvival(start);
  const median = predictor.logTimeAt({ ...atStart, value: atStart.value - Math.LN2 });
  return {
    mu: locationsAt(fit, row)[0],
    median: Number.isFinite(median.value) ? fromLog(fit, median) : null,
    start,
    end,
    hazard,
    mayBeConstant:
      hazard.turningPoints.length === 0 && rise.lower !== null && rise.lower < 1 && rise.upper! > 1,
  };
}
