import { expect, test } from 'vitest';
import { randomStream } from '../math/random.ts';
import { convergence, effectiveSize, gewekeZ, hasMixed } from './convergence.ts';
import { variance } from './statistics.ts';

function autoregressive(rho: number, length: number, chains = 4) {
  return Array.from({ length: chains }, (_, chain) => {
    const random = randomStream(1, rho, chain);
    let value = random.normal();
    return new Float64Array(length).map(
      () => (value = rho * value + Math.sqrt(1 - rho * rho) * random.normal()),
    );
  });
}

test.each([
  [0, 2000],
  [0.8, 5000],
  [0.99, 50_000],
])('the effective size of an AR(1) series with ρ = %s is N(1 − ρ)/(1 + ρ)', (rho, length) => {
  const ratio = effectiveSize(autoregressive(rho, length)) / ((4 * length * (1 - rho)) / (1 + rho));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
});

test('R̂ sees a chain that is shifted, narrower, drifting or stuck', () => {
  const chains = autoregressive(0.3, 1000);
  expect(hasMixed(convergence(chains))).toBe(true);
  const faults = [
    (x: number) => x + 0.6,
    (x: number) => x / 3,
    (x: number, s: number) => x + (s - 500) / 400,
    () => 0,
  ];
  for (const fault of faults)
    expect(convergence(chains.with(0, chains[0].map(fault))).rHat).toBeGreaterThan(1.02);
  expect(hasMixed(convergence(chains.map((chain) => chain.map(() => 1))))).toBe(false);
});

test('effective sizes do not depend on the scale, however heavy its tail', () => {
  const chains = autoregressive(0.5, 1000);
  const [plain, wild] = [chains, chains.map((chain) => chain.map((x) => Math.exp(9 * x)))].map(convergence);
  expect([wild.bulkEss, wild.tailEss]).toEqual([plain.bulkEss, plain.tailEss]);
});

test('Geweke’s z is standard normal for a settled chain, and large for one that starts elsewhere', () => {
  const chains = autoregressive(0.5, 2000, 150);
  expect(Math.abs(Math.sqrt(variance(chains.map(gewekeZ))) - 1)).toBeLessThan(0.15);
  expect(gewekeZ(chains[0].map((x, s) => (s < 200 ? x + 1 : x)))).toBeGreaterThan(4);
});
