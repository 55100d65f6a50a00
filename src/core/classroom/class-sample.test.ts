import { expect, test } from 'vitest';
import { classSample, sampleCsv } from './class-sample.ts';

const law = { family: 'weibull', mu: 5, shapes: [0.7] };
const sampling = { units: 2000, censored: 0.4, plan: 'random', seed: 1 };

test.each(['random', 'stop'])(
  'the %s plan censors the share asked for, and the curves follow the truth',
  (plan) => {
    const { failures, kaplanMeier, ttt, trueTtt } = classSample(law, { ...sampling, plan });
    expect(Math.abs(failures / 2000 - 0.6)).toBeLessThan(0.035);
    const i = kaplanMeier.time.findIndex((t) => t > 80);
    expect(Math.abs(kaplanMeier.survival[i] - Math.exp(-((80 / Math.exp(5)) ** (1 / 0.7))))).toBeLessThan(
      0.035,
    );
    const height = (curve) =>
      curve.timeOnTest[curve.failed.findIndex((share) => share >= trueTtt.failed[20])];
    expect(Math.abs(height(ttt) - height(trueTtt))).toBeLessThan(0.05);
  },
);

test('drawing again keeps the draw before it', () => {
  const [first, second] = [1, 2].map((seed) => classSample(law, { ...sampling, units: 20, seed }));
  expect(second.kaplanMeier).not.toEqual(first.kaplanMeier);
  expect(second.earlier.map(({ kaplanMeier }) => kaplanMeier)).toEqual([first.kaplanMeier]);
});

test('the file holds the units that the lifelines show', () => {
  const small = { ...sampling, units: 20 };
  const rows = sampleCsv(law, small)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));
  expect(rows).toEqual(
    classSample(law, small).lifelines.map(({ end, lifetime }) => [
      Number(end.toPrecision(6)),
      Number(end === lifetime),
    ]),
  );
});

test.each([0, 0.3, 0.9])(
  'units that never fail are censored, whatever share (%d) is asked for',
  (censored) => {
    for (const plan of ['random', 'stop']) {
      const { failures } = classSample(
        { family: 'gompertz', mu: 0, shapes: [-2] },
        { ...sampling, censored, plan },
      );
      expect(Math.abs(failures / 2000 - Math.min(1 - censored, -Math.expm1(-0.5)))).toBeLessThan(0.035);
    }
  },
);

test('a sample without failures still has curves', () => {
  const samples = Array.from({ length: 8 }, (_, i) =>
    classSample(law, { units: 5, censored: 0.9, plan: 'stop', seed: i + 1 }),
  );
  const { kaplanMeier, ttt } = samples.find(({ failures }) => failures === 0);
  expect(kaplanMeier.survival).toEqual([1, 1]);
  expect(ttt.timeOnTest).toEqual([0, 1]);
});
