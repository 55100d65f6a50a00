import { randomStream } from '../math/random.ts';

/** A case of the made-up stress test, counted from 1. */
export interface MovedCase {
  row: number;
  stress: number;
  time: number;
}

export const STRESS_RANGE: [number, number] = [0, 10];
export const TIME_RANGE: [number, number] = [1, 1000];

const SIZE = 15;

/** The case in the middle, which the controls move until another is chosen. */
export const MIDDLE_ROW = 8;

/** A small test in which life falls with stress, drawn from a Weibull regression, with one case moved. */
export function stressTest(moved: MovedCase | null): MovedCase[] {
  const random = randomStream(203, 'stress test');
  return Array.from({ length: SIZE }, (_, i) => {
    const stress = 1 + (4 * i) / (SIZE - 1);
    const time = Math.exp(5.4 - 0.45 * stress + 0.3 * Math.log(-Math.log(random.uniform())));
    return moved?.row === i + 1
      ? moved
      : { row: i + 1, stress: Number(stress.toFixed(1)), time: Number(time.toPrecision(3)) };
  });
}

export function isMovable({ row, stress, time }: MovedCase): boolean {
  const within = (value: number, [least, most]: number[]): boolean => value >= least && value <= most;
  return (
    Number.isInteger(row) &&
    within(row, [1, SIZE]) &&
    within(stress, STRESS_RANGE) &&
    within(time, TIME_RANGE)
  );
}
