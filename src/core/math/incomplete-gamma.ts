/** A logarithm with its first two derivatives in the gamma law's shape k. */
export interface InShape {
  value: number;
  first: number;
  second: number;
}

/** log Σₙ xⁿ / (k(k + 1)…(k + n)): the lower incomplete gamma function over xᵏe⁻ˣ. For x < k + 1. */
export function logLowerSeries(out: InShape, k: number, x: number): void {
  let term = 1 / k;
  let harmonic = 1 / k;
  let squares = harmonic * harmonic;
  let sum = 0;
  let first = 0;
  let second = 0;
  for (let n = 1; term > 1e-18 * sum; n++) {
    sum += term;
    first -= term * harmonic;
    second += term * (harmonic * harmonic + squares);
    const next = 1 / (k + n);
    term *= x * next;
    harmonic += next;
    squares += next * next;
  }
  out.value = Math.log(sum);
  out.first = first / sum;
  out.second = second / sum - out.first * out.first;
}

/**
 * The log of the upper incomplete gamma function over xᵏe⁻ˣ, for x ≥ k + 1: Legendre's continued fraction,
 * evaluated from the bottom with its derivatives carried along.
 */
export function logUpperFraction(out: InShape, k: number, x: number): void {
  // The depth is fixed ahead: at a whole k the fraction ends early, but its derivatives do not.
  const depth = Math.ceil(14 + k + 110 / x);
  let value = x + 2 * depth + 1 - k;
  let first = -1;
  let second = 0;
  for (let n = depth; n >= 1; n--) {
    const ratio = (n * (k - n)) / value;
    const ratioFirst = (n - ratio * first) / value;
    second = (-2 * ratioFirst * first - ratio * second) / value;
    first = ratioFirst - 1;
    value = x + 2 * n - 1 - k + ratio;
  }
  out.value = -Math.log(value);
  out.first = -first / value;
  out.second = out.first * out.first - second / value;
}
