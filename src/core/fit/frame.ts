import { type Sample, typicalTime } from '../data/sample.ts';
import { cholesky, type Rows, solveLower, weightedCrossProduct, zeros } from '../math/matrix.ts';

/**
 * The units in which the engine works: times near 1, and design columns centred and scaled. Fits are then as well
 * conditioned for times near 1e12, or a covariate far from 0, as for tame ones.
 */
export interface Frame {
  timeScale: number;
  center: number[];
  scale: number[];
  /** Only for columns that are still nearly collinear: the Cholesky factor that decorrelates them. */
  rotation: Rows | null;
}

/** A frame need only be roughly right, so its costlier parts look at about this many cases. */
const GLANCE = 1000;

/** Design rows in the frame. With `slopes`, the rows are derivatives, which centring leaves alone. */
export function standardise(
  { center, scale, rotation }: Frame,
  x: Float64Array,
  slopes = false,
): Float64Array {
  const width = center.length;
  const result = new Float64Array(x.length);
  const origin = slopes ? zeros(width) : center;
  const factor = scale.map((value) => 1 / value);
  for (let at = 0; at < x.length; at += width) {
    for (let j = 0; j < width; j++) result[at + j] = (x[at + j] - origin[j]) * factor[j];
    if (rotation) result.set(solveLower(rotation, result.subarray(at, at + width)), at);
  }
  return result;
}

function correlationFactor(frame: Frame, x: Float64Array): Rows | null {
  const width = frame.center.length;
  const size = x.length / width;
  const weights = new Float64Array(size).fill(1 / size);
  const products = weightedCrossProduct(standardise(frame, x), width, weights);
  // The ridge keeps the factor finite where rounding alone separates two columns.
  for (let j = 1; j < width; j++) products[j][j] += 1e-13;
  products[0][0] = 1;
  return cholesky(products, 0);
}

export function frameOf(sample: Sample): Frame {
  const { size, design } = sample;
  const { x } = design;
  const width = design.columns.length;
  const center = zeros(width);
  const scale = zeros(width);
  for (let at = 0; at < x.length; at += width) for (let j = 1; j < width; j++) center[j] += x[at + j];
  for (let j = 1; j < width; j++) center[j] /= size;
  for (let at = 0; at < x.length; at += width) {
    for (let j = 1; j < width; j++) scale[j] += (x[at + j] - center[j]) * (x[at + j] - center[j]);
  }

  const stride = Math.ceil(size / GLANCE);
  let logTimes = 0;
  for (let i = 0; i < size; i += stride) logTimes += Math.log(typicalTime(sample, i));

  const frame: Frame = {
    // A power of two divides exactly, so a very narrow interval keeps its width.
    timeScale: 2 ** Math.round(logTimes / Math.ceil(size / stride) / Math.LN2),
    center,
    scale: scale.map((sum) => Math.sqrt(sum / size) || 1),
    rotation: null,
  };
  if (width < 3) return frame;
  const tame = (factor: Rows | null): boolean => factor !== null && factor.every((row, j) => row[j] > 0.01);
  if (size > GLANCE && tame(correlationFactor(frame, x.subarray(0, GLANCE * width)))) return frame;
  const factor = correlationFactor(frame, x);
  return tame(factor) ? frame : { ...frame, rotation: factor };
}
