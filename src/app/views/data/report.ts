import { empiricalNote } from '../../figures/survival.ts';
import { tttFigure } from '../../figures/ttt.ts';
import type { Block, ViewReport } from '../../frame/block.ts';
import { readSetting } from '../../state/settings.ts';
import { showsBands, survivalFigure } from './figures.ts';
import { bandSetting, groupInUse, groupSetting, logTimeSetting, overview } from './results.ts';
import { dataFinding, tttNote } from './sentences.ts';
import { countsTable, leftOutTable } from './tables.ts';

const report: ViewReport = async (context, job) => {
  const { timeName } = context.sample;
  const by = groupInUse(context, readSetting(groupSetting));
  const result = await overview.get(job, context, by);
  const { groups } = result;
  const leftOut = leftOutTable(context);
  const note = empiricalNote(groups, timeName);
  const reading = tttNote(result, context);
  const withBand = showsBands(groups, readSetting(bandSetting));
  const blocks: (Block | null)[] = [
    { kind: 'finding', text: dataFinding(result, context, by) },
    { kind: 'table', table: countsTable(result, timeName) },
    leftOut && { kind: 'table', table: leftOut },
    { kind: 'figure', figure: survivalFigure(groups, timeName, withBand, readSetting(logTimeSetting)) },
    note ? { kind: 'paragraph', text: note } : null,
    { kind: 'figure', figure: tttFigure(groups, reading) },
    { kind: 'paragraph', text: reading },
  ];
  return blocks.filter((block) => block !== null);
};

export default report;
