import type { Link } from '../../core/data/model.ts';
import type { Sample } from '../../core/data/sample.ts';
import type { Fit } from '../../core/fit/fit.ts';

export function fit(_sample: Sample, family: string, link: Link): Fit {
  throw new Error(`There is no engine yet to fit ${family} with the ${link} link.`);
}
