/**
 * The root of an increasing function that gives its value and slope: Newton's method, kept inside a
 * bracket that it finds for itself. Infinite values are allowed.
 */
export function increasingRoot(
  evaluate: (x: number) => [value: number, slope: number],
  start: number,
): number {
  let [low, high, x] = [-Infinity, Infinity, start];
  let lastMove = Infinity;
  for (let i = 0; i < 300; i++) {
    const [value, slope] = evaluate(x);
    if (value === 0) return x;
    if (value < 0) low = x;
    else high = x;
    let next = x - value / slope;
    const tolerance = 1e-14 * (1 + Math.abs(x));
    if (Math.abs(next - x) <= tolerance && Number.isFinite(slope)) return next;
    if (high - low <= tolerance) return x;
    const inside = next > low && next < high;
    if (Number.isFinite(high - low)) {
      if (!inside || Math.abs(next - x) > lastMove / 2) next = (low + high) / 2;
    } else {
      const reach = 4 * (1 + Math.abs(x - start));
      if (!inside || Math.abs(next - x) > reach) next = value < 0 ? x + reach : x - reach;
    }
    lastMove = Math.abs(next - x);
    x = next;
  }
  return x;
}
