import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';

/** P(χ² > x). With no degrees of freedom the law is a point mass at 0. */
export function chiSquareSurvival(x: number, degrees: number): number {
  if (x <= 0) return 1;
  return degrees === 0 ? 0 : gammainc(x / 2, degrees / 2, true, true);
}

export function chiSquareQuantile(p: number, degrees: number): number {
  return 2 * gammaincinv(p, degrees / 2);
}
