/**
 * A test that ends at its planned failure or its stop time, whichever comes first. Type I plans as many failures
 * as there are units; Type II has no stop time; hybrid has both; a progressive test also has removals.
 */
export interface TestRule {
  plannedFailures: number;
  stopTime?: number;
  /** The survivors withdrawn at the first failures. The last planned failure always withdraws all that remain. */
  removals?: readonly number[];
  /** At each failure beyond `removals`, the chance that a unit the plan can spare is withdrawn. */
  removalProbability?: number;
}

export type Censoring =
  | { kind: 'none' }
  /** Each unit is watched until a time of its own, uniform on (0, limit). */
  | { kind: 'uniform'; limit: number }
  | ({ kind: 'test' } & TestRule);
