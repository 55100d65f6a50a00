import type { Point } from '../../../plot/labels.ts';
import type { Scales } from '../../../plot/plotly.ts';
import type { LineMark } from './scene.ts';

/** Browsers draw nothing of a path with a point much farther off than this. */
const FAR = 1e4;

/** A point with both neighbours within this many pixels adds nothing to a curve but drawing time. */
const NEAR = 4;

/** Plotly has no pixel for an infinite value, or for 0 on a log axis. */
function drawable(value: number): number {
  return Math.max(1e-300, Math.min(1e300, value));
}

function written(pixel: number): number {
  return Math.round(10 * Math.max(-FAR, Math.min(FAR, pixel))) / 10;
}

function isNear(a: Point, b: Point | undefined): boolean {
  return b !== undefined && Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < NEAR;
}

/** The SVG path through a mark's points. */
export function pathOf({ x, y, step }: Pick<LineMark, 'x' | 'y' | 'step'>, { toPixel }: Scales): string {
  const points = x.map((value, i) => toPixel(drawable(value), drawable(y[i])));
  let path = '';
  let pen: Point | undefined;
  points.forEach((point, i) => {
    if (Number.isNaN(point.x + point.y)) pen = undefined;
    else if (step || !isNear(point, pen) || !isNear(point, points[i + 1])) {
      const [left, top] = [written(point.x), written(point.y)];
      path += !pen ? `M${left} ${top}` : step ? `H${left}V${top}` : `L${left} ${top}`;
      pen = point;
    }
  });
  return path;
}
