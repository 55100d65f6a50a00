import { mean, sortedQuantile } from '../bayes/statistics.ts';
import { normalQuantile } from '../math/normal.ts';
import type { Interval, Outcome } from './estimators.ts';
import {
  average,
  type Histogram,
  histogram,
  percentile,
  type Simulated,
  standardDeviation,
} from './monte-carlo.ts';
import type { Cell, Estimand } from './prepare.ts';
import { plottedRanks, type Replicate } from './replicate.ts';

/** Which fits a summary includes: the sound ones, or every one that reached some estimate. */
export type Inclusion = 'sound' | 'all';

const INCLUDED: Record<Inclusion, Outcome[]> = {
  sound: ['converged', 'boundary', 'mixed'],
  all: ['converged', 'boundary', 'mixed', 'no-maximum', 'unmixed'],
};

export type Measure = 'mean' | 'median' | 'sd' | 'bias' | 'relativeBias' | 'mse' | 'coverage' | 'length';

export interface Performance extends Estimand, Record<Measure, Simulated> {
  /** The estimates behind the figures, and how many of those have an interval. */
  count: number;
  intervals: number;
  /** Whether one replicate makes much of the spread, so that moments and their errors are unreliable. */
  heavyTailed: boolean;
  histogram: Histogram;
}

/** The ordered residuals over the replicates, against normal scores. The band holds 95% at each rank. */
export type ResidualCurves = Record<'scores' | 'mean' | 'lower' | 'upper', number[]>;

export interface Included {
  count: number;
  performances: Performance[];
  /** The median factor by which the B-life's interval reaches either side of its middle. */
  precision: Simulated;
  residuals: ResidualCurves | null;
}

/** Figures outside `included` are about the plan, and count every replicate. */
export interface Summary {
  replicates: number;
  outcomes: Partial<Record<Outcome, number>>;
  censored: Simulated;
  failures: Simulated;
  duration: Simulated;
  /** The duration that 9 tests in 10 stay within. */
  longDuration: Simulated;
  /** The chance of case II. */
  stopped: Simulated;
  included: Record<Inclusion, Included>;
}

function hasEnds([, lower, upper]: Interval): boolean {
  return lower <= upper;
}

/** Among few values an ordinary one can make much of the spread, so the bar is higher there. */
function isHeavyTailed(values: readonly number[]): boolean {
  if (values.length < 10) return false;
  const center = mean(values);
  const squares = values.map((value) => (value - center) ** 2);
  const total = squares.reduce((sum, square) => sum + square, 0);
  const bar = Math.min(Math.max(50 / values.length, 0.25), 0.8);
  return !Number.isFinite(total) || squares.some((square) => square > bar * total);
}

function performanceOf(estimand: Estimand, given: Interval[]): Performance {
  const { truth } = estimand;
  const values = given.map(([estimate]) => estimate).filter((value) => !Number.isNaN(value));
  const intervals = given.filter(hasEnds);
  const bias = average(values.map((value) => value - truth));
  const size = Math.abs(truth) || NaN;
  return {
    ...estimand,
    count: values.length,
    intervals: intervals.length,
    mean: average(values),
    median: percentile(values, 0.5),
    sd: standardDeviation(values),
    bias,
    relativeBias: { value: bias.value / size, error: bias.error / size },
    mse: average(values.map((value) => (value - truth) ** 2)),
    coverage: average(
      intervals.map(([, lower, upper]) =>
        Number.isNaN(truth) ? NaN : Number(lower <= truth && truth <= upper),
      ),
    ),
    length: average(intervals.map(([, lower, upper]) => upper - lower)),
    heavyTailed: isHeavyTailed(values),
    histogram: histogram(values),
  };
}

function residualCurves(units: number, curves: Float32Array[]): ResidualCurves | null {
  if (curves.length === 0) return null;
  const ranks = plottedRanks(units);
  const columns = ranks.map((_, j) => Float64Array.from(curves, (curve) => curve[j]).toSorted());
  return {
    scores: ranks.map((rank) => normalQuantile((rank + 0.625) / (units + 0.25))),
    mean: columns.map(mean),
    lower: columns.map((column) => sortedQuantile(column, 0.025)),
    upper: columns.map((column) => sortedQuantile(column, 0.975)),
  };
}

function summariseIncluded(
  { units, estimands }: Cell,
  replicates: readonly Replicate[],
  inclusion: Inclusion,
): Included {
  const kept = replicates.filter(({ outcome }) => INCLUDED[inclusion].includes(outcome));
  // π is estimated from the removals alone, whatever became of the fit.
  const given = estimands.map(({ kind }, j) =>
    (kind === 'removal' ? replicates : kept).map(({ estimates }) => estimates[j]),
  );
  const lives = given[estimands.findIndex(({ kind }) => kind === 'b-life')].filter(hasEnds);
  return {
    count: kept.length,
    performances: estimands.map((estimand, j) => performanceOf(estimand, given[j])),
    precision: percentile(
      lives.map(([, lower, upper]) => (upper === Infinity ? upper : Math.sqrt(upper / lower))),
      0.5,
    ),
    residuals: residualCurves(
      units,
      kept.flatMap(({ residuals }) => (residuals ? [residuals] : [])),
    ),
  };
}

export function summarise(cell: Cell, replicates: readonly Replicate[]): Summary {
  const outcomes: Summary['outcomes'] = {};
  for (const { outcome } of replicates) outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  const durations = replicates.map(({ duration }) => duration);
  const sound = summariseIncluded(cell, replicates, 'sound');
  return {
    replicates: replicates.length,
    outcomes,
    censored: average(replicates.map(({ failures }) => 1 - failures / cell.units)),
    failures: average(replicates.map(({ failures }) => failures)),
    duration: average(durations),
    longDuration: percentile(durations, 0.9),
    stopped: average(replicates.map(({ stopped }) => Number(stopped))),
    included: {
      sound,
      all: sound.count === replicates.length ? sound : summariseIncluded(cell, replicates, 'all'),
    },
  };
}
