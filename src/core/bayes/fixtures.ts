// For tests and scripts only: nothing in the product imports this file.
import type { Link } from '../data/model.ts';
import type { Sample } from '../data/sample.ts';
import { familyById } from '../families/index.ts';
import { fitModel } from '../fit/fit-model.ts';
import type { Subject } from './prior-space.ts';
import { defaultPriors, type Priors } from './priors.ts';
import type { Problem } from './target.ts';

export function problemFor(
  sample: Sample,
  id: string,
  priorsOf: (subject: Subject) => Priors = defaultPriors,
  link: Link = 'log',
): Problem {
  const family = familyById(id);
  return { sample, fit: fitModel(sample, family, link), priors: priorsOf({ sample, family, link }) };
}
