import type { ClassSample, Lifeline, Steps } from '../../../../core/classroom/class-sample.ts';
import type { Portrait } from '../../../../core/classroom/curves.ts';
import { COLORS } from '../../../plot/figure.ts';
import type { LineMark, Mark, Scene } from '../scene/scene.ts';
import { curveOf, hazardAxis, SURVIVAL_AXIS, timeAxis, tttFrame, tttLine } from './law-scenes.ts';

const TRUTH = { name: 'the truth' };

function stepLine({ time, survival }: Steps, color: string): LineMark {
  return { kind: 'line', x: time, y: survival, color, step: true };
}

function asEarlier(mark: LineMark, i: number): LineMark {
  return { ...mark, color: COLORS.grey, weight: 'faint', name: i === 0 ? 'earlier draws' : undefined };
}

export function kaplanMeierScene(portrait: Portrait, sample: ClassSample, timeName: string): Scene {
  return {
    id: 'kaplan-meier',
    title: 'Kaplan–Meier curve',
    description: 'The survival estimated from the sample, against the true survival.',
    x: timeAxis(portrait, timeName),
    y: SURVIVAL_AXIS,
    marks: [
      ...sample.earlier.map(({ kaplanMeier }) => stepLine(kaplanMeier, COLORS.grey)).map(asEarlier),
      { ...curveOf(portrait.curves, 'survival'), ...TRUTH },
      { ...stepLine(sample.kaplanMeier, COLORS.orange), name: 'Kaplan–Meier' },
    ],
  };
}

/** The same, with the curve that comes of throwing the censored units away. */
export function failuresOnlyScene(portrait: Portrait, sample: ClassSample, timeName: string): Scene {
  const scene = kaplanMeierScene(portrait, sample, timeName);
  const mistaken = sample.failuresOnly
    ? [{ ...stepLine(sample.failuresOnly, COLORS.pink), dashed: true, name: 'failures only' }]
    : [];
  return {
    ...scene,
    id: 'failures-only',
    title: 'Survival, estimated two ways',
    marks: [...scene.marks, ...mistaken],
  };
}

export function sampleTttScene({ ttt, trueTtt, earlier, reading }: ClassSample): Scene {
  return {
    id: 'sample-ttt',
    title: 'TTT plot',
    description: reading.sentence,
    ...tttFrame(ttt, [
      ...earlier.map((draw) => tttLine(draw.ttt)).map(asEarlier),
      { ...tttLine(trueTtt), ...TRUTH },
      { ...tttLine(ttt, COLORS.orange), name: 'this sample' },
    ]),
  };
}

/** The fitted law comes as the portrait's pin. */
export function rivalScene(truth: Portrait, name: string, timeName: string): Scene {
  return {
    id: 'rival-fit',
    title: `The best ${name} for a sample`,
    description: `The true hazard, and that of the ${name} fitted to a sample from it.`,
    x: timeAxis(truth, timeName),
    y: hazardAxis(truth.axes),
    marks: [
      { ...curveOf(truth.curves, 'hazard'), ...TRUTH },
      ...truth.pinned.map((fitted) => ({
        ...curveOf(fitted, 'hazard', COLORS.orange),
        name: `fitted ${name}`,
      })),
    ],
  };
}

/** The units as they stand at time `now`: one line each, ending in a dot at a failure or a ring at censoring. */
export function lifelinesScene(
  portrait: Portrait,
  lifelines: Lifeline[],
  now: number,
  timeName: string,
): Scene {
  const x = timeAxis(portrait, timeName);
  const units = lifelines.map((unit, i) => ({ ...unit, row: i + 1 }));
  type Unit = (typeof units)[number];
  const running = units.filter(({ end }) => end > now);
  const failed = units.filter(({ end, lifetime }) => end <= now && end === lifetime);
  const censored = units.filter(({ end, lifetime }) => end <= now && end < lifetime);
  const segments = (group: Unit[], span: (unit: Unit) => number[], color: string): LineMark => ({
    kind: 'line',
    x: group.flatMap((unit) => [...span(unit), NaN]),
    y: group.flatMap(({ row }) => [row, row, NaN]),
    color,
    weight: 'thin',
  });
  const ends = (group: Unit[], color: string, name: string, hollow = false): Mark => ({
    kind: 'dots',
    x: group.map(({ end }) => Math.max(end, x.range[0])),
    y: group.map(({ row }) => row),
    color,
    hollow,
    name: `${group.length} ${name}`,
  });
  const unseen = segments(censored, ({ end, lifetime }) => [end, Math.min(lifetime, now)], COLORS.grey);
  const anyCensored = units.some(({ end, lifetime }) => end < lifetime);
  return {
    id: 'lifelines',
    title: 'Lifelines',
    description: `Of ${units.length} units, ${running.length} are running, ${failed.length} have failed and ${censored.length} are censored.`,
    x,
    y: { title: 'unit', range: [0, units.length + 1], ticks: [1, units.length] },
    marks: [
      segments([...failed, ...censored], ({ end }) => [0, end], COLORS.grey),
      { ...segments(running, () => [0, now], COLORS.blue), name: `${running.length} running` },
      { kind: 'line', x: [now, now], y: [0, units.length + 1], color: COLORS.grey, weight: 'faint' },
      ends(failed, COLORS.orange, 'failed'),
      ...(anyCensored
        ? [
            { ...unseen, weight: 'faint', dashed: true, name: 'life unseen' } as const,
            ends(censored, COLORS.blue, 'censored', true),
          ]
        : []),
    ],
  };
}
