import { describe, expect, test } from 'vitest';
import { classSample } from '../../../core/classroom/class-sample.ts';
import { portrait } from '../../../core/classroom/curves.ts';
import { distributionOf } from '../../../core/classroom/law-spec.ts';
import { movedFit } from '../../../core/classroom/moved-case.ts';
import { rivalFit } from '../../../core/classroom/rival-fit.ts';
import { stressTest } from '../../../core/classroom/stress-test.ts';
import { LESSONS, lessonById, setupAt } from './lesson.ts';
import { DEFAULT_CLASSROOM } from './state/classroom.ts';
import { readLink, writeLink } from './state/link.ts';

const revealed = (id, step) => setupAt(lessonById(id), step, true);

test.each(LESSONS)('every step of $id has an answer, fits its axes, and survives a link', (lesson) => {
  lesson.steps.forEach(({ prediction }, i) => {
    if (prediction) expect(prediction.choices[prediction.answer - 1]).toBeDefined();
    for (const answer of [null, 1]) {
      const setup = setupAt(lesson, i + 1, answer !== null);
      expect(portrait(setup.law, setup.pins, setup.axes, setup.logTime).axesMoved).toBe(false);
      const room = {
        ...DEFAULT_CLASSROOM,
        ...setup,
        section: 'lessons',
        lesson: lesson.id,
        step: i + 1,
        answer,
      };
      expect(readLink('lessons', writeLink(room).split('?')[1]).room).toEqual(room);
    }
  });
});

describe('what the lessons say is what their plots show', () => {
  test('doubling the hazard squares survival', () => {
    expect(Math.exp(distributionOf(revealed('hazard', 3).law).logSurvival(1))).toBeCloseTo(0.14, 2);
  });

  test('the Weibull fitted to a bathtub falls, and the modified Weibull turns at 0.296', () => {
    const setup = revealed('bathtub', 2);
    expect(rivalFit(setup.law, setup, 'weibull').shapes[0]).toBeGreaterThan(1.1);
    const { law, axes } = revealed('bathtub', 3);
    expect(portrait(law, [], axes, false).turns[0].time).toBeCloseTo(0.296, 3);
  });

  test('dropping censored units lowers survival, and a short test reads as a falling hazard', () => {
    const [random, stopped] = [2, 3]
      .map((step) => revealed('censoring', step))
      .map((setup) => classSample(setup.law, setup));
    const atOne = ({ time, survival }) => survival[time.findLastIndex((t) => t <= 1)];
    expect(atOne(random.kaplanMeier)).toBeCloseTo(Math.exp(-Math.exp(-0.5 / 0.7)), 1);
    expect(atOne(random.failuresOnly)).toBeLessThan(atOne(random.kaplanMeier) - 0.15);
    expect(stopped.reading.shape).toBe('decreasing');
  });

  test('twice the life is a quarter of the hazard', () => {
    const { law, pins } = revealed('covariate', 3);
    expect(distributionOf(pins[0]).quantile(0.5)).toBeCloseTo(0.83, 2);
    expect(Math.exp(distributionOf(law).logHazard(1) - distributionOf(pins[0]).logHazard(1))).toBeCloseTo(
      0.25,
      12,
    );
  });

  test('a life five times too long pulls harder than one five times too short, and hardly tilts the line', () => {
    const { moved } = revealed('influence', 2);
    expect(moved.time / stressTest(null)[7].time).toBeCloseTo(5, 1);
    const [long, short] = [moved, { ...moved, time: moved.time / 25 }].map(movedFit);
    expect(long.curvatures[7]).toBeGreaterThan(1.5 * short.curvatures[7]);
    expect(Math.abs(long.slope - movedFit(null).slope)).toBeLessThan(0.05);
  });

  test('a far case swings the line and has the largest Cᵢ, as in survreg', () => {
    // R, on stressTest's values: f <- survreg(Surv(time) ~ stress); coef(f); 2 * residuals(f, "ldcase")
    const { slope, curvatures } = movedFit(revealed('influence', 3).moved);
    expect(slope).toBeCloseTo(-0.036635559, 6);
    expect(curvatures[14]).toBeCloseTo(2.21264787, 5);
    expect(Math.max(...curvatures)).toBe(curvatures[14]);
  });
});
