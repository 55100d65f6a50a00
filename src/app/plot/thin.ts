/** Plotly draws this many marks in about a tenth of a second. */
export const MOST_MARKS = 2000;

/** Cells of a few pixels at first, then coarser until few enough are occupied. */
const FINEST_GRID = 128;

/**
 * Positions of the points to draw: all of a small set, or else one from each occupied cell of a grid,
 * which keeps every isolated point, and the extremes of each axis. Points that are not finite are dropped.
 * It runs on the main thread, hence the plain loops.
 */
export function thin(x: ArrayLike<number>, y: ArrayLike<number>): number[] {
  const kept = new Int32Array(x.length);
  let count = 0;
  let [left, right, bottom, top] = [0, 0, 0, 0];
  for (let i = 0; i < x.length; i++) {
    if (!Number.isFinite(x[i]) || !Number.isFinite(y[i])) continue;
    if (count === 0 || x[i] < x[left]) left = i;
    if (count === 0 || x[i] > x[right]) right = i;
    if (count === 0 || y[i] < y[bottom]) bottom = i;
    if (count === 0 || y[i] > y[top]) top = i;
    kept[count++] = i;
  }
  if (count <= MOST_MARKS) return [...kept.subarray(0, count)];

  const [width, height] = [x[right] - x[left] || 1, y[top] - y[bottom] || 1];
  for (let cells = FINEST_GRID; count > MOST_MARKS; cells = Math.floor(cells * 0.8)) {
    const occupied = new Uint8Array((cells + 1) ** 2);
    const before = count;
    count = 0;
    for (let k = 0; k < before; k++) {
      const i = kept[k];
      const column = Math.floor(((x[i] - x[left]) / width) * cells);
      const cell = column * (cells + 1) + Math.floor(((y[i] - y[bottom]) / height) * cells);
      if (occupied[cell]) continue;
      occupied[cell] = 1;
      kept[count++] = i;
    }
  }
  return [...new Set([...kept.subarray(0, count), left, right, bottom, top])];
}
