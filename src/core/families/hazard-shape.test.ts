import { expect, test } from 'vitest';
import { distributions } from './distribution.ts';
import { hazardShape } from './hazard-shape.ts';
import { familyById } from './index.ts';

const law = (id, shapes, mu = 0) => distributions(familyById(id), shapes)(mu);
const GMW = 'generalized-modified-weibull';

function byRule(gamma, product) {
  if (gamma === 1 && product === 1) return 'constant';
  if (gamma >= 1 && product >= 1) return 'increasing';
  if (gamma <= 1 && product <= 1) return 'decreasing';
  return gamma > 1 ? 'bathtub' : 'unimodal';
}

test('at λ = 0 the shape follows γ = 1/σ and γφ, borders included', () => {
  const grid = Array.from({ length: 25 }, (_, i) => 2 ** ((i - 12) / 3));
  for (const gamma of [...grid, 0.999, 1.001]) {
    for (const product of [...grid, 0.999, 1.001]) {
      const { name } = hazardShape(law(GMW, [1 / gamma, 0, product / gamma], 3));
      expect(name, `γ = ${gamma}, γφ = ${product}`).toBe(byRule(gamma, product));
    }
  }
});

test('wear-out turns a peak into up, down, up', () => {
  const { name, turningPoints } = hazardShape(law(GMW, [2, 0.005, 4]));
  expect(name).toBe('up-down-up');
  expect(turningPoints.map(({ kind }) => kind)).toEqual(['peak', 'trough']);
});

test.each([
  [0.5, 1, 0],
  [0.2, 3, 0],
  [0.95, 0.01, 2],
  [0.5, 1e-6, 12],
])('the bathtub with γ = %d and λ = %d has its bottom at (√γ − γ)/λ', (gamma, lambda, mu) => {
  const { name, turningPoints } = hazardShape(law('modified-weibull', [1 / gamma, lambda], mu));
  expect(name).toBe('bathtub');
  expect((turningPoints[0].time * lambda) / (Math.sqrt(gamma) - gamma)).toBeCloseTo(1, 9);
});

test('the log-logistic peaks at (1/σ − 1)^σ', () => {
  expect(hazardShape(law('loglogistic', [0.25])).turningPoints[0].time).toBeCloseTo(3 ** 0.25, 9);
});

const SPREADS = [0.02, 0.1, 0.37, 0.9, 1.1, 2.3, 5, 12];

test.each([
  ['lognormal', () => 'unimodal'],
  ['inverse-weibull', () => 'unimodal'],
  ['eiew', () => 'unimodal'],
  ['gompertz', () => 'increasing'],
  ['gamma', (k) => (k > 1 ? 'increasing' : 'decreasing')],
  ['loglogistic', (sigma) => (sigma < 1 ? 'unimodal' : 'decreasing')],
])('%s has its known shape, however far out the turn lies', (id, expected) => {
  for (const shape of SPREADS)
    expect(hazardShape(law(id, [shape])).name, `at ${shape}`).toBe(expected(shape));
});

test('the generalized gamma rises at first if Qσ < 1, and at last if Q > σ', () => {
  for (const sigma of SPREADS) {
    for (const q of [-3, -1.2, -0.3, -0.01, 0.01, 0.3, 0.8, 1.2, 3]) {
      const [early, late] = [q <= 0 || q * sigma < 1, q > sigma];
      const expected = early ? (late ? 'increasing' : 'unimodal') : late ? 'bathtub' : 'decreasing';
      expect(hazardShape(law('generalized-gamma', [sigma, q])).name, `σ = ${sigma}, Q = ${q}`).toBe(expected);
    }
  }
});

test('a window leaves out the turns beyond it', () => {
  const bathtub = law('modified-weibull', [2, 1]);
  expect(hazardShape(bathtub, 0.01, 0.2).name).toBe('decreasing');
  expect(hazardShape(bathtub, 0.2, 0.21).name).toBe('bathtub');
});
