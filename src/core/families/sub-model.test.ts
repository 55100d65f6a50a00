import { expect, test } from 'vitest';
import { distributions } from './distribution.ts';
import { familyById } from './index.ts';
import { embedIn, smallestFamily } from './sub-model.ts';

const logSurvival = ({ family, shapes, mu }) => distributions(family, shapes)(mu).logSurvival(1.7);

test.each([
  ['generalized-modified-weibull', [0.7, 0, 1], 'weibull'],
  ['generalized-modified-weibull', [0.5, 0, 1], 'rayleigh'],
  ['generalized-modified-weibull', [1, 0, 3], 'exponentiated-exponential'],
  ['generalized-modified-weibull', [1, 1e-12, 3], 'generalized-modified-weibull'],
  ['generalized-gamma', [0.6, 0.6], 'gamma'],
  ['generalized-gamma', [1, 1], 'exponential'],
  ['gompertz', [0], 'exponential'],
])('%s at %j is the same law as a %s, and back', (id, shapes, expected) => {
  const member = { family: familyById(id), mu: 0.4, shapes };
  const smallest = smallestFamily(member);
  expect(smallest.family.id).toBe(expected);
  expect(logSurvival(smallest)).toBeCloseTo(logSurvival(member), 10);
  expect(logSurvival(embedIn(member.family, smallest))).toBeCloseTo(logSurvival(member), 10);
});

test('a law cannot be embedded in a family that does not contain it', () => {
  expect(embedIn(familyById('weibull'), { family: familyById('lognormal'), mu: 0, shapes: [1] })).toBeNull();
});
