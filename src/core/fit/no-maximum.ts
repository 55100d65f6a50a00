import type { Sample } from '../data/sample.ts';
import type { Family, Limit } from '../families/family.ts';
import { exponential } from '../families/records/exponential.ts';
import { weibull } from '../families/records/weibull.ts';
import type { Remedy } from './fit.ts';
import { Likelihood } from './likelihood.ts';
import { Search, type Survey } from './search.ts';
import { type Cause, separation } from './separation.ts';

/** Log-likelihoods closer than this cannot be told apart in practice. */
export const INDISTINCT = 0.01;

/** How far out a shape's coordinate must be to be named as running off. It decides only the wording. */
const FAR = 3;

function switchTo(family: Family): Remedy {
  return { kind: 'family', family: family.id, label: `Fit the ${family.name}` };
}

/** The limit that a point lies toward, among those that the record knows. */
export function limitToward(family: Family, point: readonly number[]): Limit | undefined {
  return family.limits.find(({ shape, direction }) => {
    const coordinate = point.at(
      family.shapes.findIndex(({ name }) => name === shape) - family.shapes.length,
    )!;
    return (direction === 'up' ? coordinate : -coordinate) > FAR;
  });
}

export function lawName({ law }: Limit): string {
  return typeof law === 'string' ? law : `the ${law.name}`;
}

/** The best family inside this one that does have a maximum, or else the plainest that has. */
function fallback(search: Search, { rival }: Survey): Family | undefined {
  if (rival) return rival.maximum ? rival.family : fallback(search, rival);
  return [weibull, exponential].find((family) => search.survey(family).maximum);
}

function collapse(sample: Sample, logSearch: Search): Cause | null {
  const { maximum, highest } = logSearch.survey(weibull);
  if (maximum || highest.step.at(-1)! > 0 || highest.point.at(-1)! > 0) return null;
  const failures = sample.lower.filter((lower, i) => lower === sample.upper[i]);
  let pattern = 'One lifetime for each set of covariates agrees with every case';
  if (failures.length === 1)
    pattern = `There is one exact failure time (${failures[0]}) and no unit outlives its fitted line`;
  else if (failures.length > 1 && failures.every((time) => time === failures[0]))
    pattern = `All failures share one time (${failures[0]}) and no unit outlives them`;
  else if (failures.length > 1)
    pattern = 'The failures lie exactly on the regression and no unit outlives them';
  return {
    message: `${pattern}, so the likelihood keeps rising as the spread of lifetimes shrinks to 0. Use a family with a fixed spread, fewer terms, or more failures.`,
    remedies: [switchTo(exponential)],
  };
}

function linkWall(sample: Sample, search: Search, { family, highest }: Survey): Cause | null {
  if (search.link === 'log') return null;
  const likelihood = new Likelihood(search.cases, family, search.link);
  const row = sample.rows.find((_, i) => likelihood.eta(highest.point, i) < 1e-4 * highest.point[0]);
  if (row === undefined) return null;
  return {
    message: `The ${search.link} link needs a positive linear predictor in every row, and the likelihood keeps rising as that of row ${row} falls to 0. The log link has no such limit.`,
    remedies: [{ kind: 'link', link: 'log', label: 'Use the log link' }],
  };
}

function ridge(search: Search, survey: Survey): Cause | null {
  const { family, highest, rival } = survey;
  const other = fallback(search, survey);
  const remedies = other ? [switchTo(other)] : [];
  const advice = other ? ` The ${other.name} does have a maximum here.` : '';
  const limit = limitToward(family, highest.point);
  if (rival && rival.score >= highest.value - INDISTINCT) {
    const toRival = [limit, ...family.limits].find((known) => known?.law === rival.family);
    if (toRival && rival.maximum) {
      return {
        message: `${toRival.path}: the ${rival.family.name} fits as well with one parameter fewer.`,
        remedies,
      };
    }
    const inherited = rival.maximum ? null : ridge(search, rival);
    if (inherited)
      return {
        ...inherited,
        message: `The best fit lies within the ${rival.family.name}, where ${inherited.message.replace(/^The/, 'the')}`,
      };
  }
  if (limit) {
    return {
      message: `${limit.path}, toward ${lawName(limit)}, and the likelihood rises all the way.${advice}`,
      remedies,
    };
  }
  const coordinates = highest.point.slice(search.cases.width);
  const runaways = family.shapes.flatMap(({ symbol, range }, i) => {
    const down = range === 'positive' ? 'shrinks to 0' : 'falls without end';
    return Math.abs(coordinates[i]) > FAR
      ? [`${symbol} ${coordinates[i] > 0 ? 'grows without end' : down}`]
      : [];
  });
  if (runaways.length === 0 && highest.point.some((coordinate) => Math.abs(coordinate) > 2 * FAR))
    runaways.push('the fitted time scale runs off');
  return runaways.length > 0
    ? { message: `The likelihood keeps rising as ${runaways.join(' and ')}.${advice}`, remedies }
    : null;
}

/** Why a family has no maximum on these data, or null if the search cannot say. */
export function causeOfNoMaximum(sample: Sample, search: Search, survey: Survey): Cause | null {
  if (survey.highest.value === -Infinity) return null;
  const logSearch = search.link === 'log' ? search : new Search(search.cases, 'log');
  return (
    separation(sample, logSearch) ??
    (survey.family.shapes.length > 0 ? collapse(sample, logSearch) : null) ??
    linkWall(sample, search, survey) ??
    ridge(search, survey)
  );
}
