import { expect, test } from 'vitest';
import { integrate } from './integrate.ts';

test.each([
  ['a sine arch', Math.sin, [0, Math.PI], 2],
  ['a singular end', (x) => 1 / Math.sqrt(x), [0, 1], 2],
  ['a kink', (x) => Math.abs(x - 0.3), [0, 1], 0.29],
  ['the whole line', (x) => Math.exp(-x * x), [-Infinity, 0, Infinity], Math.sqrt(Math.PI)],
  ['a power tail', (x) => x ** -1.5, [1, Infinity], 2],
  ['parts that cancel', Math.cos, [0, Math.PI], 0],
  ['an empty stretch', Math.exp, [1, 1], 0],
])('integrates %s', (_, f, cuts, expected) => {
  expect(integrate(f, cuts)).toBeCloseTo(expected, 8);
});

test('passes on a NaN', () => {
  expect(integrate(() => NaN, [0, 1])).toBeNaN();
});
