/** Plotly draws this many marks in about a tenth of a second. */
export const MOST_MARKS = 2000;

/** Cells of a few pixels at first, then coarser until few enough are occupied. */
const FINEST_GRID = 160;

/**
 * Positions of the points to draw: all of a small set, or else one from each occupied cell of a grid,
 * which keeps every isolated point, and the extremes of each axis. Points that are not finite are dropped.
 */
export function thin(x: ArrayLike<number>, y: ArrayLike<number>): number[] {
  const drawable: number[] = [];
  for (let i = 0; i < x.length; i++) if (Number.isFinite(x[i]) && Number.isFinite(y[i])) drawable.push(i);
  if (drawable.length <= MOST_MARKS) return drawable;

  const [left, right] = extremes(x, drawable);
  const [bottom, top] = extremes(y, drawable);
  const [width, height] = [x[right] - x[left] || 1, y[top] - y[bottom] || 1];
  let kept = drawable;
  for (let cells = FINEST_GRID; kept.length > MOST_MARKS; cells = Math.floor(cells * 0.8)) {
    const occupied = new Uint8Array((cells + 1) ** 2);
    kept = kept.filter((i) => {
      const column = Math.floor(((x[i] - x[left]) / width) * cells);
      const cell = column * (cells + 1) + Math.floor(((y[i] - y[bottom]) / height) * cells);
      if (occupied[cell]) return false;
      occupied[cell] = 1;
      return true;
    });
  }
  return [...new Set([...kept, left, right, bottom, top])];
}

function extremes(values: ArrayLike<number>, positions: number[]): [number, number] {
  let least = positions[0];
  let most = positions[0];
  for (const i of positions) {
    if (values[i] < values[least]) least = i;
    if (values[i] > values[most]) most = i;
  }
  return [least, most];
}
