import type { Axes } from '../../../../core/classroom/axes.ts';
import type { Sampling } from '../../../../core/classroom/class-sample.ts';
import type { LawSpec } from '../../../../core/classroom/law-spec.ts';
import type { MovedCase } from '../../../../core/classroom/stress-test.ts';
import { BATHTUB, PRESET_AXES } from '../presets.ts';

/** By their place in the address: `#/teach`, `#/teach/map` and so on. */
export const SECTIONS = {
  '': 'Playground',
  map: 'Shape map',
  data: 'From hazard to data',
  lessons: 'Lessons',
  quiz: 'Quiz',
} as const;

export type SectionId = keyof typeof SECTIONS;

export const MOST_PINS = 4;
export const UNITS_RANGE = { min: 5, max: 2000 };
export const MOST_CENSORED = 0.9;
export const SEED_RANGE = { min: 1, max: 1e9 };

/** Where the controls stand. Lessons set these. */
export interface Setup extends Sampling {
  law: LawSpec;
  pins: readonly LawSpec[];
  /** A typical time, which the sliders' ranges follow. */
  timeUnit: number;
  timeName: string;
  axes: Axes;
  logTime: boolean;
  moved: MovedCase | null;
}

/** Everything on the page. All of it goes into the link. */
export interface Classroom extends Setup {
  section: SectionId;
  presenting: boolean;
  lesson: string | null;
  /** The lesson's step or the quiz's question, from 1. One past the last is the closing screen. */
  step: number;
  /** The choice made at this step, from 1; 0 if the answer was shown without one; null while the question is open. */
  answer: number | null;
  /** For each quiz question so far, 1 if it was answered rightly and 0 if not. */
  marks: string;
  /** The sliders of a matching question, as μ and then the shapes; null until they are moved. */
  guess: readonly number[] | null;
}

/** Links leave out what equals these, so only the law and the axes may ever change. */
export const DEFAULT_SETUP: Setup = {
  law: BATHTUB,
  pins: [],
  timeUnit: 1,
  timeName: 'time',
  axes: PRESET_AXES,
  logTime: false,
  units: 40,
  censored: 0,
  plan: 'random',
  seed: 1,
  moved: null,
};

export const NO_PROGRESS = { lesson: null, step: 1, answer: null, marks: '', guess: null };

export const DEFAULT_CLASSROOM: Classroom = {
  ...DEFAULT_SETUP,
  ...NO_PROGRESS,
  section: '',
  presenting: false,
};

export function samplingOf({ units, censored, plan, seed }: Sampling): Sampling {
  return { units, censored, plan, seed };
}

export function nextSeed(seed: number): number {
  return (seed % SEED_RANGE.max) + 1;
}
