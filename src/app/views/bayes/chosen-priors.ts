import { type PriorForm, priorSpace, type Subject } from '../../../core/bayes/prior-space.ts';
import {
  afifyPriors,
  type DataScale,
  defaultPriors,
  type Priors,
  variancePriors,
} from '../../../core/bayes/priors.ts';
import type { PriorChoice } from './settings.ts';

/** A parameter means something else under another family, link or form, so an edit stays with those. */
export function editKey({ family, link }: Subject, form: PriorForm, name: string): string {
  return [family.id, link, form, name].join('/');
}

/** A choice can outlive its model: a form or a preset that this one lacks gives way to the default. */
export function choiceFor(subject: Subject, choice: PriorChoice): PriorChoice {
  const { form } = priorSpace(subject, choice.form);
  return {
    ...choice,
    form,
    preset: choice.preset === 'afify' && form !== 'rate' ? 'default' : choice.preset,
  };
}

function presetPriors(subject: Subject, scale: DataScale, { preset, form, variance }: PriorChoice): Priors {
  if (preset === 'santana') return variancePriors(subject, variance, form);
  return preset === 'afify'
    ? afifyPriors(subject, undefined, undefined, scale)
    : defaultPriors(subject, form, scale);
}

export function chosenPriors(subject: Subject, scale: DataScale, stored: PriorChoice): Priors {
  const choice = choiceFor(subject, stored);
  const { form, each } = presetPriors(subject, scale, choice);
  const { parameters } = priorSpace(subject, form);
  return {
    form,
    each: each.map((prior, j) => choice.edits[editKey(subject, form, parameters[j].name)] ?? prior),
  };
}
