import { expect, test } from 'vitest';
import { PRESETS } from '../../../core/studies/presets.ts';
import { DEFAULT_STUDY } from '../../../core/studies/study.ts';
import { linkQuery, readLink } from './link.ts';

const RELEASED =
  '{"version":1,"truth":{"family":"weibull","link":"log","form":"engineering","values":[10,0.5,2]},"covariates":[{"law":"binary","probability":0.5}],"plans":[{"kind":"binomial","units":[20],"failures":[8],"stopTimes":[9],"probabilities":[0.2]}],"fit":{"family":"gamma","link":"log","priors":{"kind":"variance","variance":100}},"bLife":5,"residuals":"deviance","replicates":50,"seed":7}';

test('a link in the released format opens as it was written', () => {
  expect(readLink(`study=${encodeURIComponent(RELEASED)}&show=planning`)).toEqual({
    study: JSON.parse(RELEASED),
    show: 'planning',
    damaged: false,
  });
});

test('every preset survives its link', () => {
  for (const { study } of PRESETS.flatMap(({ variants }) => variants))
    expect(readLink(linkQuery(study, 'estimates')).study).toEqual(study);
});

test.each([
  RELEASED.slice(0, 90),
  RELEASED.replace('weibull', 'unknown'),
  RELEASED.replace('gamma', 'unknown'),
  RELEASED.replace('engineering', 'rate'),
  RELEASED.replace('10,0.5,2', '10,2'),
  RELEASED.replace('"replicates":50', '"replicates":1e9'),
  RELEASED.replace('"version":1', '"version":2'),
  'null',
])('a damaged link opens the defaults, and says so: %#', (text) => {
  expect(readLink(`study=${encodeURIComponent(text)}`)).toMatchObject({
    study: DEFAULT_STUDY,
    damaged: true,
  });
});
