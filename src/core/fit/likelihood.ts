import type { Link } from '../data/model.ts';
import type { Sample } from '../data/sample.ts';
import type { Family, RowTerms } from '../families/family.ts';
import { familyById } from '../families/index.ts';
import { type Rows, weightedCrossProduct, zeros } from '../math/matrix.ts';
import { CaseKernel, type TimeShift } from './case-kernel.ts';
import { type Cases, casesOf } from './cases.ts';
import { shapesAt } from './coordinates.ts';
import type { Position } from './fit.ts';
import { LINK_POWER, location, throughLink } from './link.ts';

export interface Derivatives {
  value: number;
  gradient: number[];
  /** Minus the Hessian. */
  information: Rows;
}

/** A function to climb. Outside its domain the value is −Infinity. */
export interface Objective {
  value(point: readonly number[]): number;
  derivatives(point: readonly number[]): Derivatives;
}

/** The log-likelihood on the user's time scale, as a function of the working coordinates. */
export class Likelihood implements Objective {
  readonly cases: Cases;
  readonly family: Family;
  readonly link: Link;
  private readonly power: number;
  private readonly logTimeScale: number;
  private curvatures: Float64Array | undefined;
  private sums: Float64Array | undefined;

  constructor(cases: Cases, family: Family, link: Link) {
    this.cases = cases;
    this.family = family;
    this.link = link;
    this.power = LINK_POWER[link];
    this.logTimeScale = Math.log(cases.frame.timeScale);
  }

  /** The same model on other cases in the same frame. */
  on(changes: Partial<Cases>): Likelihood {
    return new Likelihood({ ...this.cases, ...changes }, this.family, this.link);
  }

  /** Case i's linear predictor. */
  eta(point: readonly number[], i: number): number {
    const { x, width } = this.cases;
    let sum = 0;
    for (let j = 0, at = i * width; j < width; j++) sum += x[at + j] * point[j];
    return sum;
  }

  private kernel(point: readonly number[], shift?: TimeShift): CaseKernel {
    const { family } = this;
    return new CaseKernel(family.law(shapesAt(family, point)), family.shapes.length, this.cases, shift);
  }

  /** Only a density changes with the unit of time. */
  private unitTerm(i: number): number {
    return this.cases.lower[i] === this.cases.upper[i] ? this.logTimeScale : 0;
  }

  /** `perUnit`, if given, receives the log-likelihood of one unit of each case. */
  value(point: readonly number[], perUnit?: Float64Array): number {
    const { size, count } = this.cases;
    const kernel = this.kernel(point);
    let sum = 0;
    for (let i = 0; i < size; i++) {
      if (count[i] === 0) continue;
      const value = kernel.at(i, location(this.power, this.eta(point, i)), false).value - this.unitTerm(i);
      if (perUnit) perUnit[i] = value;
      sum += count[i] * value;
    }
    return Number.isFinite(sum) ? sum : -Infinity;
  }

  derivatives(point: readonly number[]): Derivatives {
    const { size, count, x, width } = this.cases;
    const shapes = this.family.shapes.length;
    const total = width + shapes;
    const kernel = this.kernel(point);
    const curvatures = (this.curvatures ??= new Float64Array(size));
    // The gradient, then one row of the information for each shape.
    const sums = (this.sums ??= new Float64Array((shapes + 2) * total)).fill(0);
    let value = 0;
    for (let i = 0; i < size; i++) {
      const weight = count[i];
      curvatures[i] = 0;
      if (weight === 0) continue;
      const eta = this.eta(point, i);
      const terms = kernel.at(i, location(this.power, eta), true);
      throughLink(terms, this.power, eta);
      const { first, second } = terms;
      value += weight * (terms.value - this.unitTerm(i));
      curvatures[i] = -weight * second[0];
      const row = i * width;
      const slope = weight * first[0];
      // The first shape rides along with the gradient, since most families have just one.
      const firstCross = shapes > 0 ? weight * second[1] : 0;
      for (let j = 0; j < width; j++) {
        const entry = x[row + j];
        sums[j] += slope * entry;
        sums[total + j] -= firstCross * entry;
      }
      for (let a = 1; a <= shapes; a++) {
        const at = a * total;
        const cross = weight * second[a];
        sums[width + a - 1] += weight * first[a];
        if (a > 1) for (let j = 0; j < width; j++) sums[at + j] -= cross * x[row + j];
        for (let b = 1; b <= a; b++) sums[at + width + b - 1] -= weight * second[b * terms.size + a];
      }
    }
    const read = (from: number, length: number): number[] => zeros(length).map((_, j) => sums[from + j]);
    const information = weightedCrossProduct(x, width, curvatures);
    for (let a = width; a < total; a++) {
      const row = read((a - width + 1) * total, a + 1);
      information.forEach((earlier, b) => earlier.push(row[b]));
      information.push(row);
    }
    return { value: Number.isFinite(value) ? value : -Infinity, gradient: read(0, total), information };
  }

  /** Visits one unit of each case, with derivatives in (η, shapes, time). The terms are reused between visits. */
  eachCase(point: readonly number[], visit: (i: number, terms: RowTerms) => void, shift?: TimeShift): void {
    const kernel = this.kernel(point, shift);
    for (let i = 0; i < this.cases.size; i++) {
      const eta = this.eta(point, i);
      const terms = kernel.at(i, location(this.power, eta), true);
      throughLink(terms, this.power, eta);
      visit(i, terms);
    }
  }
}

/** The likelihood in which a fit's `point` and `covariance` live, on its own sample or a changed one. */
export function likelihoodOf(sample: Sample, { basis, link, frame }: Omit<Position, 'point'>): Likelihood {
  return new Likelihood(casesOf(sample, frame), familyById(basis), link);
}
