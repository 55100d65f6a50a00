import { greatest } from 'd3-array';
import type { Inclusion, Measure } from '../../../../core/studies/summary.ts';
import { downloadCsv } from '../../../export/download.ts';
import type { Cell } from '../../../table/table-spec.ts';
import type { Run } from '../studio.ts';
import type { Shown } from './shown.ts';
import { MEASURE_TITLES, outcomeCounts, pair } from './tables.ts';

const MEASURES = Object.keys(MEASURE_TITLES) as Measure[];

function stemOf(name: string, { status }: Run): string {
  return status === 'done' ? name : `${name}-incomplete`;
}

/** A line for each setting and quantity, with every figure and its Monte Carlo error. */
export function downloadSummary(run: Run, cells: readonly Shown[], inclusion: Inclusion): Promise<void> {
  const outcomes = outcomeCounts(cells).map(([outcome]) => outcome);
  const ofPlan = ['censored', 'failures', 'duration', 'stopped'] as const;
  const figures = [...MEASURES, ...ofPlan].flatMap((name) => [name, `${name}Error`]);
  return downloadCsv(stemOf('study-summary', run), [
    [
      'n',
      'setting',
      'quantity',
      'truth',
      'planned',
      'replicates',
      ...outcomes,
      'inclusion',
      'included',
      'intervals',
      ...figures,
    ],
    ...cells.flatMap(({ units, series, summary, performances }) =>
      performances.map((each) => [
        units,
        series,
        each.name,
        each.truth,
        run.study.replicates,
        summary.replicates,
        ...outcomes.map((outcome) => summary.outcomes[outcome] ?? 0),
        inclusion,
        each.count,
        each.intervals,
        ...MEASURES.flatMap((measure) => pair(each[measure])),
        ...ofPlan.flatMap((name) => pair(summary[name])),
      ]),
    ),
  ]);
}

/** A line for each replicate, whatever its status. */
export function downloadReplicates(run: Run): Promise<void> {
  const { estimands } = greatest(run.results, (result) => result.estimands.length)!;
  return downloadCsv(stemOf('study-replicates', run), [
    [
      'n',
      'setting',
      'replicate',
      'status',
      'failures',
      'duration',
      'stopped',
      ...estimands.flatMap(({ name }) => [name, `${name} lower`, `${name} upper`]),
    ],
    ...run.results.flatMap(({ units, series, replicates }) =>
      replicates.map(({ outcome, failures, duration, stopped, estimates }, r) => [
        units,
        series,
        r + 1,
        outcome,
        failures,
        duration,
        Number(stopped),
        ...estimands.flatMap((_, j): Cell[] => estimates[j] ?? [null, null, null]),
      ]),
    ),
  ]);
}
