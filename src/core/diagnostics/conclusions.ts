import type { Sample } from '../data/sample.ts';
import type { HazardShapeName } from '../families/hazard-shape.ts';
import type { Fit, Parameter } from '../fit/fit.ts';
import { averageUnit } from './fitted-hazard.ts';

export const TEST_LEVEL = 0.05;

/** Something that one would have reported from the full fit, and that a refit does not bear out. */
export type Conclusion =
  | { kind: 'loses' | 'gains' | 'reverses' | 'leaves-interval'; parameter: number }
  | { kind: 'hazard'; from: HazardShapeName; to: HazardShapeName };

type ParameterChange = Exclude<Conclusion['kind'], 'hazard'>;

/** Whether the intercept is 0 depends on the unit of time, so its test concludes nothing. */
export function isTested({ p }: Parameter, place: number): boolean {
  return place > 0 && p !== null;
}

function changeIn(before: Parameter, after: Parameter, place: number): ParameterChange | null {
  if (isTested(before, place) && isTested(after, place)) {
    const [was, is] = [before.p! < TEST_LEVEL, after.p! < TEST_LEVEL];
    if (was !== is) return was ? 'loses' : 'gains';
    if (was && before.estimate * after.estimate < 0) return 'reverses';
  }
  if (before.lower === null || before.upper === null) return null;
  return after.estimate < before.lower || after.estimate > before.upper ? 'leaves-interval' : null;
}

/** Tests that cross the 5% level, and estimates that leave their 95% interval. */
export function changedParameters(before: readonly Parameter[], after: readonly Parameter[]): Conclusion[] {
  return before.flatMap((parameter, j) => {
    const kind = changeIn(parameter, after[j], j);
    return kind ? [{ kind, parameter: j }] : [];
  });
}

/** Those, and a new shape of the hazard over the times of `sample`. */
export function changedConclusions(sample: Sample, full: Fit, refit: Fit): Conclusion[] {
  const conclusions = changedParameters(full.parameters, refit.parameters);
  // A nearly flat hazard tips over at the least nudge, which says nothing.
  const shapesMove = full.parameters.some(
    ({ estimate, se }, j) =>
      j >= full.frame.center.length && se !== null && Math.abs(refit.parameters[j].estimate - estimate) > se,
  );
  if (!shapesMove) return conclusions;
  const [from, to] = [full, refit].map((fit) => averageUnit(sample, fit)?.hazard.name);
  return from && to && from !== to ? [...conclusions, { kind: 'hazard', from, to }] : conclusions;
}
