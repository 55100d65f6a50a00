import type { Portrait } from '../../../../core/classroom/curves.ts';
import { LOWEST_SURVIVAL } from '../../../../core/classroom/quiz-rules.ts';
import type { TttCurve } from '../../../../core/diagnostics/ttt.ts';
import { COLORS } from '../../../plot/figure.ts';
import type { Scene } from '../scene/scene.ts';
import { curveOf, hazardAxis, timeAxis, tttFrame, tttLine } from './law-scenes.ts';

/** Says in words which side of the diagonal the curve is on, for those who cannot see it. */
function tttDescription({ failed, timeOnTest }: TttCurve): string {
  const heights = [0.1, 0.3, 0.5, 0.7, 0.9].map(
    (share) => `${timeOnTest[failed.findIndex((at) => at >= share)].toFixed(2)} at ${share}`,
  );
  return `A sample’s TTT curve, whose height is ${heights.join(', ')}.`;
}

export function quizTttScene(ttt: TttCurve): Scene {
  return {
    id: 'quiz-ttt',
    title: 'TTT plot',
    description: tttDescription(ttt),
    ...tttFrame(ttt, [tttLine(ttt, COLORS.orange)]),
  };
}

export function quizSurvivalScene(portrait: Portrait): Scene {
  const { time, survival } = portrait.curves;
  const reached = [0.8, 0.4, 0.2, 0.1, 0.05].flatMap((level) => {
    const at = time[survival.findIndex((share) => share <= level)];
    return at ? [`${level} at time ${at.toFixed(2)}`] : [];
  });
  return {
    id: 'quiz-survival',
    title: 'Survival',
    description: `A survival curve that falls to ${reached.join(', ')}.`,
    x: timeAxis(portrait, 'time'),
    y: {
      title: 'S(t) (log scale)',
      range: [LOWEST_SURVIVAL, 1.02],
      log: true,
      ticks: [0.05, 0.1, 0.2, 0.5, 1],
    },
    marks: [curveOf(portrait.curves, 'survival')],
  };
}

/** The target is the portrait's own law, which fixes the axes, and the guess is its pin. */
export function matchScene(portrait: Portrait): Scene {
  return {
    id: 'quiz-match',
    title: 'Hazard',
    description: 'The target hazard, and the one that the sliders give.',
    x: timeAxis(portrait, 'time'),
    y: hazardAxis(portrait.axes),
    marks: [
      { ...curveOf(portrait.curves, 'hazard', COLORS.orange), dashed: true, name: 'target' },
      ...portrait.pinned.map((guess) => ({ ...curveOf(guess, 'hazard'), name: 'yours' })),
    ],
  };
}
