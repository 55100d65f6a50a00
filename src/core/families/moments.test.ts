import gammaln from '@stdlib/math-base-special-gammaln';
import { describe, expect, test } from 'vitest';
import { distributions } from './distribution.ts';
import { familyById } from './index.ts';
import { moments, restrictedMean } from './moments.ts';
import { theoreticalTtt } from './theoretical-ttt.ts';

const law = (id, shapes, mu = 0) => distributions(familyById(id), shapes)(mu);
const gamma = (x) => Math.exp(gammaln(x));

/** E[T^r] at μ = 0. */
const RAW = {
  weibull: (r, [sigma]) => gamma(1 + r * sigma),
  lognormal: (r, [sigma]) => Math.exp((r * sigma) ** 2 / 2),
  gamma: (r, [k]) => gamma(k + r) / gamma(k),
  loglogistic: (r, [sigma]) => (r * sigma < 1 ? gamma(1 + r * sigma) * gamma(1 - r * sigma) : null),
  'inverse-weibull': (r, [sigma]) => (r * sigma < 1 ? gamma(1 - r * sigma) : null),
  'burr-xii': (r, [sigma, k]) =>
    r * sigma < k ? (gamma(1 + r * sigma) * gamma(k - r * sigma)) / gamma(k) : null,
  'generalized-gamma': (r, [sigma, q]) => {
    const power = (r * sigma) / q;
    return q ** -2 + power > 0 ? ((q * q) ** power * gamma(q ** -2 + power)) / gamma(q ** -2) : null;
  },
  // The larger of two Weibull lifetimes.
  'exponentiated-weibull': (r, [sigma]) => gamma(1 + r * sigma) * (2 - 2 ** (-r * sigma)),
};

function expectClose(actual, expected, tolerance = 1e-7) {
  if (expected === null) expect(actual).toBeNull();
  else expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);
}

describe('moments', () => {
  test.each([
    ['weibull', [0.1]],
    ['weibull', [1]],
    ['weibull', [5]],
    ['lognormal', [0.2]],
    ['lognormal', [5]],
    ['gamma', [0.05]],
    ['gamma', [20]],
    ['loglogistic', [0.33]],
    ['loglogistic', [1 / 3]],
    ['loglogistic', [0.499]],
    ['loglogistic', [0.9999]],
    ['loglogistic', [1]],
    ['inverse-weibull', [0.2]],
    ['inverse-weibull', [0.99]],
    ['burr-xii', [0.1, 0.31]],
    ['burr-xii', [5, 20]],
    ['generalized-gamma', [0.5, 3]],
    ['generalized-gamma', [0.33, -1.5]],
    ['exponentiated-weibull', [0.7, 2]],
  ])('of %s %j match the closed forms at any time scale', (id, shapes) => {
    const [first, second, third] = [1, 2, 3].map((r) => RAW[id](r, shapes));
    const variance = second - first ** 2;
    for (const mu of [-20, 0, 25]) {
      const { mean, spread, skewness } = moments(law(id, shapes, mu));
      expectClose(mean, first && first * Math.exp(mu));
      expectClose(spread, second && Math.sqrt(variance) * Math.exp(mu));
      expectClose(skewness, third && (third - 3 * first * variance - first ** 3) / variance ** 1.5);
    }
  });

  test('of a very steep Weibull are those of the extreme-value law', () => {
    const { spread, skewness } = moments(law('weibull', [1e-7], 10));
    expectClose(spread, (Math.exp(10) * 1e-7 * Math.PI) / Math.sqrt(6), 1e-5);
    expectClose(skewness, -1.1395471, 1e-4);
  });

  test('do not exist when some units never fail', () => {
    expect(moments(law('gompertz', [-2]))).toEqual({ mean: null, spread: null, skewness: null });
  });
});

describe('the restricted mean', () => {
  test.each([0, 1e-9, 0.5, 30, 1e9])('matches closed forms at horizon %d', (horizon) => {
    expect(restrictedMean(law('exponential', []), horizon)).toBeCloseTo(-Math.expm1(-horizon), 9);
    expect(restrictedMean(law('loglogistic', [1]), horizon)).toBeCloseTo(Math.log1p(horizon), 8);
  });

  test('holds when some units never fail', () => {
    // R: integrate(function(t) exp(expm1(-2 * t) / 2), 0, 40, rel.tol = 1e-12)
    expectClose(restrictedMean(law('gompertz', [-2]), 40), 24.4341335471);
  });

  test('is the horizon itself before a steep law begins', () => {
    expectClose(restrictedMean(law('weibull', [1e-4], 3), 10), 10);
  });
});

describe('the theoretical TTT curve', () => {
  test('is the diagonal for a constant hazard', () => {
    const { failed, timeOnTest } = theoreticalTtt(law('exponential', [], 4));
    failed.forEach((share, i) => expect(timeOnTest[i]).toBeCloseTo(share, 6));
  });

  test('is 1 − √(1 − p) for a Lomax law with k = 2', () => {
    const { failed, timeOnTest } = theoreticalTtt(law('burr-xii', [1, 2]));
    failed.forEach((share, i) => expect(timeOnTest[i]).toBeCloseTo(1 - Math.sqrt(1 - share), 6));
  });

  test('needs a horizon when the mean is infinite', () => {
    expect(theoreticalTtt(law('loglogistic', [1]))).toBeNull();
    const { failed, timeOnTest } = theoreticalTtt(law('loglogistic', [1]), 9);
    expect(failed.at(-1)).toBeCloseTo(0.9, 12);
    failed.forEach((share, i) => expect(timeOnTest[i]).toBeCloseTo(-Math.log1p(-share) / Math.log(10), 6));
  });
});
