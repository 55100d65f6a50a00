import { expect, test } from 'vitest';
import { familyById } from '../families/index.ts';
import { rewriteIn, snapToSubModel, subModels } from './law-spec.ts';

const widest = (shapes) => ({ family: 'generalized-modified-weibull', mu: 1, shapes });

test('each sub-model keeps the shapes that it does not fix', () => {
  const reduced = Object.fromEntries(
    subModels(widest([3, 2, 4])).map(({ family, law }) => [family.id, law.shapes]),
  );
  expect(reduced).toEqual({
    'exponentiated-weibull': [3, 0, 4],
    'modified-weibull': [3, 2, 1],
    weibull: [3, 0, 1],
    'exponentiated-exponential': [1, 0, 4],
    'generalized-rayleigh': [0.5, 0, 4],
    exponential: [1, 0, 1],
    rayleigh: [0.5, 0, 1],
  });
});

test('a law snaps to a sub-model only from within reach', () => {
  expect(snapToSubModel(widest([0.501, 0, 3]), 0.004).shapes).toEqual([0.5, 0, 3]);
  expect(snapToSubModel(widest([0.513, 0, 3]), 0.004).shapes).toEqual([0.513, 0, 3]);
  expect(snapToSubModel(widest([1.02, 0, 0.98]), 0.04).shapes).toEqual([1, 0, 1]);
});

test('a law keeps its curve in any family that can draw it', () => {
  expect(rewriteIn(familyById('generalized-gamma'), widest([2, 0, 1]))).toEqual({
    family: 'generalized-gamma',
    mu: 1,
    shapes: [2, 1],
  });
  expect(rewriteIn(familyById('weibull'), widest([2, 0, 3]))).toBeNull();
});
