import { type ReactNode, useMemo, useState } from 'react';
import type { Portrait } from '../../../core/bayes/portraits.ts';
import type { Posterior } from '../../../core/bayes/posterior.ts';
import type { Problem } from '../../../core/bayes/target.ts';
import { Result } from '../../components/Result.tsx';
import { Controls, Grid, Section } from '../../components/Section.tsx';
import { Segmented } from '../../components/Segmented.tsx';
import { Select } from '../../components/Select.tsx';
import { Plot } from '../../plot/Plot.tsx';
import { useSetting } from '../../state/settings.ts';
import { useDerived } from '../../state/use-derived.ts';
import { DataTable } from '../../table/DataTable.tsx';
import { PARAMETER_FIGURES } from './chain-figures.ts';
import { portraits } from './results.ts';
import { plotsSetting } from './settings.ts';
import { mixingTable } from './tables.ts';

const KINDS = [
  { value: 'density', label: 'Density' },
  { value: 'trace', label: 'Trace' },
  { value: 'autocorrelation', label: 'Autocorrelation' },
  { value: 'pairs', label: 'Pairs' },
] as const;

function Plots({ of }: { of: Portrait[] }): ReactNode {
  const [stored, setKind] = useSetting(plotsSetting);
  const kind = stored === 'pairs' && of.length === 1 ? 'density' : stored;
  const [focus, setFocus] = useState(-1);
  const figures = useMemo(() => PARAMETER_FIGURES[kind](of, focus), [of, kind, focus]);
  const pairings = [
    { value: -1, label: 'The most correlated' },
    ...of.map(({ name }, value) => ({ value, label: `All with ${name}` })),
  ];
  return (
    <>
      <Controls>
        <Segmented
          label="Plots"
          value={kind}
          options={of.length > 1 ? KINDS : KINDS.slice(0, -1)}
          onChange={setKind}
        />
        {kind === 'pairs' && of.length > 4 && (
          <Select label="Pairs" value={focus} options={pairings} onChange={setFocus} />
        )}
      </Controls>
      <Grid columns={figures.length === 4 ? 2 : 3}>
        {figures.map((figure) => (
          <Plot key={figure.id} figure={figure} />
        ))}
      </Grid>
    </>
  );
}

export function ParameterPlots({
  problem,
  posterior,
}: {
  problem: Problem;
  posterior: Posterior;
}): ReactNode {
  const result = useDerived(portraits, [problem.sample, problem.fit, problem.priors, posterior]);
  return (
    <Section
      title="Parameters and chains"
      lead="A posterior much narrower than its prior was decided by the data."
    >
      <Result of={result} label="Summarising the draws">
        {(all) => <Plots of={all} />}
      </Result>
      <DataTable spec={mixingTable(posterior)} />
    </Section>
  );
}
