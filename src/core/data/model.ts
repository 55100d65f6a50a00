export const LINKS = ['log', 'identity', 'inverse'] as const;
export type Link = (typeof LINKS)[number];

/** A progressive life test: the table lists failures, with the survivors withdrawn at each. */
export interface LifeTestPlan {
  /** The column of removals. */
  removals: string;
  units: number;
  plannedFailures: number;
  stopTime?: number;
}

/** What turns a table into a sample. Plain JSON, because project files store it. */
export interface SampleChoices {
  formula: string;
  /** The column that says how many units each row stands for. */
  count?: string;
  lifeTest?: LifeTestPlan;
}

/** Everything that the user chose about the model. */
export interface Model extends SampleChoices {
  /** The id of a family record. */
  family: string;
  link: Link;
}
