import { useState, type ComponentType, type ReactNode } from 'react';
import { formatPercent } from '../../../../core/format.ts';
import { settingLabel } from '../../../../core/studies/plans.ts';
import type { Inclusion } from '../../../../core/studies/summary.ts';
import { Button } from '../../../components/Button.tsx';
import { Finding } from '../../../components/Finding.tsx';
import { Controls } from '../../../components/Section.tsx';
import { Segmented } from '../../../components/Segmented.tsx';
import { Select } from '../../../components/Select.tsx';
import { DataTable } from '../../../table/DataTable.tsx';
import { type PanelId, PANELS } from '../link.ts';
import { fitsDone, type Run } from '../studio.ts';
import { downloadReplicates, downloadSummary } from './downloads.ts';
import { EstimatesPanel } from './EstimatesPanel.tsx';
import { PlanningPanel } from './PlanningPanel.tsx';
import { ReplicatesPanel } from './ReplicatesPanel.tsx';
import { ResidualsPanel } from './ResidualsPanel.tsx';
import { type PanelProps, shownCells } from './shown.ts';
import { outcomeCounts, outcomeTable } from './tables.ts';
import {
  estimatesFinding,
  inclusionSentence,
  OUTCOME_LOOKS,
  planningFinding,
  residualsFinding,
  type Sentence,
} from './words.ts';

const PARTS: Record<
  PanelId,
  { label: string; Panel: ComponentType<PanelProps>; finding(props: PanelProps): Sentence }
> = {
  estimates: { label: 'Estimates', Panel: EstimatesPanel, finding: ({ cells }) => estimatesFinding(cells) },
  residuals: {
    label: 'Residuals',
    Panel: ResidualsPanel,
    finding: ({ run, cells }) =>
      run.study.residuals
        ? residualsFinding(cells)
        : {
            text: 'This run kept no residuals. Choose a kind under “Keep residuals” in the set-up, and run it again.',
            tone: 'neutral',
          },
  },
  planning: { label: 'Planning', Panel: PlanningPanel, finding: ({ cells }) => planningFinding(cells) },
  replicates: {
    label: 'Replicates',
    Panel: ReplicatesPanel,
    finding: ({ cells }) => estimatesFinding(cells),
  },
};

const INCLUSIONS: Record<'likelihood' | 'bayes', Record<Inclusion, string>> = {
  likelihood: { sound: 'Converged and boundary fits', all: 'Also fits with no maximum' },
  bayes: { sound: 'Fits whose chains mixed', all: 'Also chains that did not mix' },
};

export function Results({
  run,
  show,
  onShow,
}: {
  run: Run;
  show: PanelId;
  onShow(show: PanelId): void;
}): ReactNode {
  const [inclusion, setInclusion] = useState<Inclusion>('sound');
  const [setting, setSetting] = useState('');
  const cells = shownCells(run, inclusion);
  const cell = cells.find((each) => settingLabel(each) === setting) ?? cells[0];
  const { Panel, finding } = PARTS[show];
  const { text, tone } = finding({ run, cells, cell });
  const inclusions = INCLUSIONS[run.study.fit.priors ? 'bayes' : 'likelihood'];
  return (
    <>
      <Finding tone={tone}>
        {run.status !== 'done' && 'Incomplete. '}
        {text}
      </Finding>
      <details className="studio-outcomes">
        <summary>
          {outcomeCounts(cells).map(([outcome, count]) => (
            <span key={outcome} className={`badge tone-${OUTCOME_LOOKS[outcome].tone}`}>
              {OUTCOME_LOOKS[outcome].label} {formatPercent(count / fitsDone(run))}{' '}
            </span>
          ))}
          <span className="hint">{inclusionSentence(cells)}</span>
        </summary>
        <DataTable spec={outcomeTable(cells)} />
      </details>
      <Controls>
        <Segmented
          label="Show"
          value={show}
          options={PANELS.map((value) => ({ value, label: PARTS[value].label }))}
          onChange={onShow}
        />
        {cells.length > 1 && (
          <Select
            label="Setting"
            value={settingLabel(cell)}
            options={cells.map(settingLabel).map((label) => ({ value: label, label }))}
            onChange={setSetting}
          />
        )}
        <Select
          label="Include"
          value={inclusion}
          options={(['sound', 'all'] as const).map((value) => ({ value, label: inclusions[value] }))}
          onChange={setInclusion}
        />
        <div className="row">
          <Button onClick={() => void downloadSummary(run, cells, inclusion)}>Summary CSV</Button>
          <Button onClick={() => void downloadReplicates(run)}>Replicates CSV</Button>
        </div>
      </Controls>
      <Panel run={run} cells={cells} cell={cell} />
    </>
  );
}
