import { type Family, RowTerms } from './family.ts';

/** One lifetime law, as plain functions of a time above 0. */
export interface Distribution {
  logDensity(t: number): number;
  logSurvival(t: number): number;
  logHazard(t: number): number;
  /** d log h / d log t, whose sign changes give the hazard's shape. */
  hazardSlope(t: number): number;
  /** The time with this log survival; Infinity if survival never falls so low. */
  timeAt(logSurvival: number): number;
  /** The time by which a share p has failed. */
  quantile(p: number): number;
  /** Moments exist below this order. It is 0 where some units never fail. */
  momentLimit: number;
}

/** The family's law at these shapes, for any location μ. */
export function distributions(family: Family, shapes: readonly number[]): (mu: number) => Distribution {
  const law = family.law(shapes);
  const terms = new RowTerms(shapes.length);
  return (mu) => ({
    logDensity(t) {
      law.density(terms, Math.log(t), t, mu, false);
      return terms.value;
    },
    logSurvival(t) {
      if (t === 0) return 0;
      law.survival(terms, Math.log(t), t, mu, false);
      return terms.value;
    },
    logHazard: (t) => law.hazard(Math.log(t), t, mu).log,
    hazardSlope: (t) => law.hazard(Math.log(t), t, mu).slope,
    timeAt: (logSurvival) => Math.exp(law.logTimeAt(logSurvival, mu)),
    quantile: (p) => Math.exp(law.logTimeAt(Math.log1p(-p), mu)),
    momentLimit: law.momentLimit,
  });
}
