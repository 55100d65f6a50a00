import { familyById } from '../families/index.ts';
import { fitModel } from '../fit/fit-model.ts';
import { isProper } from '../fit/fit.ts';
import { sampler, type Sampling } from './class-sample.ts';
import type { LawSpec } from './law-spec.ts';

/** Another family fitted to the law's sample; null if the likelihood has no maximum. */
export function rivalFit(law: LawSpec, sampling: Sampling, family: string): LawSpec | null {
  const fit = fitModel(sampler(law, sampling)(sampling.seed).sample, familyById(family));
  const [mu, ...shapes] = fit.parameters.map(({ estimate }) => estimate);
  return isProper(fit) ? { family, mu, shapes } : null;
}
