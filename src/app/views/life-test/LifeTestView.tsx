import type { ReactNode } from 'react';
import { estimateRemoval } from '../../../core/sampling/removal.ts';
import { Finding } from '../../components/Finding.tsx';
import { HowToRead } from '../../components/HowToRead.tsx';
import { Callout, Notices } from '../../components/Notices.tsx';
import { NumberField } from '../../components/NumberField.tsx';
import { Result } from '../../components/Result.tsx';
import { Controls, Section } from '../../components/Section.tsx';
import type { ViewProps } from '../../frame/parts.ts';
import { Plot } from '../../plot/Plot.tsx';
import { useSetting } from '../../state/settings.ts';
import { useDerived } from '../../state/use-derived.ts';
import { DataTable } from '../../table/DataTable.tsx';
import { removalFigure, timelineFigure } from './figures.ts';
import { afify, afifyPriorsSetting, PRIOR_LIMITS, removalPriorSetting } from './results.ts';
import { afifyTable, casesTable, removalTable } from './tables.ts';
import { afifyLead, EXCLUSION_NOTE, finding, NO_REMOVAL_ESTIMATE } from './words.ts';

function AfifySection({ context: { sample, seed } }: ViewProps): ReactNode {
  const [priors, setPriors] = useSetting(afifyPriorsSetting);
  const estimates = useDerived(afify, [sample, priors, seed]);
  return (
    <Section title="Afify’s Bayes estimates" lead={afifyLead(priors)}>
      <Controls>
        <NumberField
          label="θ uniform up to"
          {...PRIOR_LIMITS}
          value={priors.ceiling}
          onChange={(ceiling) => setPriors({ ...priors, ceiling })}
        />
        <NumberField
          label="Rate of the rate’s prior"
          above={0}
          value={priors.rate}
          onChange={(rate) => setPriors({ ...priors, rate })}
        />
      </Controls>
      <Result of={estimates} label="Sampling the posterior">
        {(value) => (
          <>
            <Notices notices={value.notices} />
            <DataTable spec={afifyTable(value)} />
          </>
        )}
      </Result>
    </Section>
  );
}

export default function LifeTestView({ context }: ViewProps): ReactNode {
  const { sample, excluded } = context;
  const test = context.lifeTest!;
  const [prior, setPrior] = useSetting(removalPriorSetting);
  const removal = estimateRemoval(test);
  return (
    <>
      <Finding>{finding(test)}</Finding>
      {excluded.length > 0 && <Callout>{EXCLUSION_NOTE}</Callout>}
      <Plot figure={timelineFigure(test, sample.timeName)} />
      <Section
        title="Removal probability"
        lead={
          removal
            ? 'The chance π that, at a failure, each unit the plan can spare is withdrawn.'
            : NO_REMOVAL_ESTIMATE
        }
      >
        {removal && (
          <>
            <Controls>
              <NumberField
                label="Beta prior, a"
                {...PRIOR_LIMITS}
                value={prior.a}
                onChange={(a) => setPrior({ ...prior, a })}
              />
              <NumberField
                label="Beta prior, b"
                {...PRIOR_LIMITS}
                value={prior.b}
                onChange={(b) => setPrior({ ...prior, b })}
              />
            </Controls>
            <DataTable spec={removalTable(removal, prior)} />
            <Plot figure={removalFigure(removal, prior)} />
          </>
        )}
      </Section>
      <AfifySection context={context} />
      <DataTable spec={casesTable(test, sample)} />
      <HowToRead>
        <p>
          In a progressive test some survivors are withdrawn at each failure. The test ends at its last
          planned failure (case I), or at the stop time if that comes first (case II). Withdrawn units are
          censored, so every family and diagnostic in the other tabs applies.
        </p>
        <p>
          π means something only if removals were left to chance; if they were fixed beforehand, ignore it.
          The last planned failure withdraws every survivor, and so does not count. Neither π nor its prior
          affects the lifetime estimates.
        </p>
      </HowToRead>
    </>
  );
}
