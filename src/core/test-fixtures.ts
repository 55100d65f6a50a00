// For tests only: nothing in the product imports this file.
import { expect } from 'vitest';

type Numbers = number | null | ArrayLike<number | null>;

function listOf(values: Numbers): (number | null)[] {
  return values === null || typeof values === 'number' ? [values] : Array.from(values);
}

/** Asserts |actual − expected| ≤ tolerance × max(|expected|, floor), entry by entry. */
export function expectClose(actual: Numbers, expected: Numbers, tolerance: number, floor = 0): void {
  const [got, wanted] = [listOf(actual), listOf(expected)];
  expect(got.length).toBe(wanted.length);
  const misses = wanted.flatMap((value, i) => {
    const close =
      got[i] === value ||
      Math.abs((got[i] ?? NaN) - (value ?? NaN)) <= tolerance * Math.max(Math.abs(value ?? NaN), floor);
    return close ? [] : [`[${i}] is ${got[i]}, not ${value}`];
  });
  expect(misses).toEqual([]);
}

/** Fourth-order central differences of a vector function: row j is the derivative along coordinate j. */
export function differences(f: (point: number[]) => number[], point: number[], h = 1e-4): number[][] {
  return point.map((value, j) => {
    const [a, b, c, d] = [-2, -1, 1, 2].map((steps) => f(point.with(j, value + steps * h)));
    return a.map((_, i) => (a[i] - 8 * b[i] + 8 * c[i] - d[i]) / (12 * h));
  });
}
