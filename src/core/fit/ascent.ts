import { invertPositive, type Rows, sandwich } from '../math/matrix.ts';
import { withBarrier } from './barrier.ts';
import { anchorsFor, type Chart, chartFor } from './chart.ts';
import { climb, type ClimbOptions } from './climb.ts';
import type { Likelihood, Objective } from './likelihood.ts';

/** Where a climb ended, in working coordinates. */
export interface Summit {
  point: number[];
  value: number;
  /** Whether it is a proper maximum, perhaps with a shape held at 0 by its bound. */
  converged: boolean;
  onBoundary: boolean;
  /** The inverse information of a proper maximum, with zeros for a shape on its bound. */
  covariance(): Rows | null;
  /** The last Newton step, in the chart's coordinates. */
  step: number[];
}

/** exp() overflows just past this. A climb that gets here has not converged, and can go no further. */
const LARGEST_LOG = 650;

/** Climbs of one likelihood, in its family's straightened coordinates. */
export class Ascent {
  readonly likelihood: Likelihood;
  readonly anchors: readonly [number, number];
  readonly chart: Chart;
  private readonly options: ClimbOptions & { floor: number };

  constructor(likelihood: Likelihood) {
    const { family, link, cases } = likelihood;
    const { size, count, upper, width } = cases;
    let units = 0;
    let events = 0;
    for (let i = 0; i < size; i++) {
      units += count[i];
      if (upper[i] < Infinity) events += count[i];
    }
    events ||= 1;
    this.likelihood = likelihood;
    this.anchors = anchorsFor(Math.min(events / units, 1));
    this.chart = chartFor(family, link, width, this.anchors);
    const bounded = family.shapes.findIndex(({ range }) => range === 'non-negative');
    this.options = {
      events,
      floor: bounded < 0 ? -1 : width + bounded,
      exhausted: (point) =>
        family.shapes.some(
          ({ range }, i) => range === 'positive' && Math.abs(point[width + i]) > LARGEST_LOG,
        ),
    };
  }

  /** Climbs the likelihood, or an objective made from it. */
  from(
    start: readonly number[],
    options: Pick<ClimbOptions, 'care' | 'held'> = {},
    objective: Objective = this.likelihood,
  ): Summit {
    const { chart, likelihood } = this;
    const settings = { ...this.options, ...options };
    let end = climb(chart.pull(objective), chart.fromWorking(start), settings);
    if (
      !end.converged &&
      likelihood.link !== 'log' &&
      settings.care !== 'rough' &&
      likelihood.cases.width > 1
    ) {
      let inside = chart.fromWorking(start);
      for (const strength of [1e-1, 1e-3, 1e-5, 1e-7]) {
        const fenced = withBarrier(objective, likelihood, strength);
        inside = climb(chart.pull(fenced), inside, {
          ...settings,
          care: strength > 1e-6 ? 'rough' : 'warm',
        }).point;
      }
      const second = climb(chart.pull(objective), inside, settings);
      if (second.converged || second.value > end.value) end = second;
    }
    const { point, value, converged, free, information, step } = end;
    return {
      point: chart.toWorking(point),
      value,
      converged,
      onBoundary: point[settings.floor] === 0,
      step,
      covariance() {
        const inverse = converged ? invertPositive(information) : null;
        if (!inverse || (!likelihood.family.straighten && free.length === point.length)) return inverse;
        return sandwich(
          chart.jacobian(point).map((row) => free.map((a) => row[a])),
          inverse,
        );
      },
    };
  }
}
