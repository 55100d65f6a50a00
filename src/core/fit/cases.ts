import type { Sample } from '../data/sample.ts';
import { type Frame, frameOf, standardise } from './frame.ts';

/** Lifetimes in a frame's unit of time, with their logs. */
export interface Times {
  lower: Float64Array;
  upper: Float64Array;
  entry: Float64Array;
  logLower: Float64Array;
}

/** A sample as the engine reads it. Copies with other counts or times are cheap, and are how refits are made. */
export interface Cases extends Times {
  frame: Frame;
  size: number;
  width: number;
  x: Float64Array;
  count: Float64Array;
}

export function timesIn({ timeScale }: Frame, sample: Pick<Sample, 'lower' | 'upper' | 'entry'>): Times {
  const size = sample.lower.length;
  const store = new Float64Array(4 * size);
  const [lower, upper, entry, logLower] = [0, 1, 2, 3].map((part) =>
    store.subarray(part * size, (part + 1) * size),
  );
  for (let i = 0; i < size; i++) {
    lower[i] = sample.lower[i] / timeScale;
    upper[i] = sample.upper[i] / timeScale;
    entry[i] = sample.entry[i] / timeScale;
    logLower[i] = Math.log(lower[i]);
  }
  return { lower, upper, entry, logLower };
}

export function casesOf(sample: Sample, frame: Frame = frameOf(sample)): Cases {
  const { size, count, design } = sample;
  return {
    frame,
    size,
    width: design.columns.length,
    x: standardise(frame, design.x),
    count,
    ...timesIn(frame, sample),
  };
}
