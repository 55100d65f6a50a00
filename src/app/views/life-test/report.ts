import { estimateRemoval } from '../../../core/sampling/removal.ts';
import type { Block, ViewReport } from '../../frame/block.ts';
import { readSetting } from '../../state/settings.ts';
import { removalFigure, timelineFigure } from './figures.ts';
import { afify, afifyPriorsSetting, removalPriorSetting } from './results.ts';
import { afifyTable, casesTable, removalTable } from './tables.ts';
import { afifyLead, EXCLUSION_NOTE, finding, NO_REMOVAL_ESTIMATE } from './words.ts';

const report: ViewReport = async ({ lifeTest: test, sample, seed, excluded }, job) => {
  if (!test) return [];
  const [prior, priors] = [readSetting(removalPriorSetting), readSetting(afifyPriorsSetting)];
  const removal = estimateRemoval(test);
  const estimates = await afify.get(job, sample, priors, seed);
  const exclusion: Block[] = excluded.length > 0 ? [{ kind: 'paragraph', text: EXCLUSION_NOTE }] : [];
  const removals: Block[] = removal
    ? [
        { kind: 'table', table: removalTable(removal, prior) },
        { kind: 'figure', figure: removalFigure(removal, prior) },
      ]
    : [{ kind: 'paragraph', text: NO_REMOVAL_ESTIMATE }];
  return [
    { kind: 'finding', text: finding(test) },
    ...exclusion,
    { kind: 'figure', figure: timelineFigure(test, sample.timeName) },
    { kind: 'heading', text: 'Removal probability' },
    ...removals,
    { kind: 'heading', text: 'Afify’s Bayes estimates' },
    { kind: 'paragraph', text: afifyLead(priors) },
    { kind: 'notices', notices: estimates.notices },
    { kind: 'table', table: afifyTable(estimates) },
    { kind: 'table', table: casesTable(test, sample) },
  ];
};

export default report;
