// For tests and benchmarks only: nothing in the product imports this file.
import type { Sample } from '../data/sample.ts';
import { prepareStudy } from './prepare.ts';
import { runReplicates } from './replicate.ts';
import { DEFAULT_STUDY, type Study } from './study.ts';
import { summarise, type Summary } from './summary.ts';

/** Runs the default study with these changes, in this thread. */
export function summariesOf(changes: Partial<Study>, loaded: Sample | null = null): Summary[] {
  const study = { ...DEFAULT_STUDY, ...changes };
  return prepareStudy(study, loaded).map((cell) =>
    summarise(cell, runReplicates(study, loaded, cell, 0, study.replicates)),
  );
}
