import { expect, test } from 'vitest';
import { distributions } from '../families/distribution.ts';
import { hazardShape } from '../families/hazard-shape.ts';
import { randomStream } from '../math/random.ts';
import { MAP_RANGE, MAPPED_FAMILY, shapeMap } from './shape-map.ts';

/** The shapes of the regions whose outlines, as drawn on log axes, hold the point. */
function shapesAt(regions, gamma, phi) {
  return regions
    .filter((region) => {
      const i = region.gamma.findIndex((value) => value > gamma);
      if (i < 1) return false;
      const share = Math.log(gamma / region.gamma[i - 1]) / Math.log(region.gamma[i] / region.gamma[i - 1]);
      const edge = (values) => values[i - 1] ** (1 - share) * values[i] ** share;
      return phi > edge(region.lower) && phi < edge(region.upper);
    })
    .map(({ shape }) => shape);
}

test('at λ = 0 there are four regions, parted by γ = 1 and γφ = 1', () => {
  const regions = shapeMap(0, 0);
  for (const gamma of [0.25, 0.6, 0.97]) {
    expect(shapesAt(regions, gamma, 0.97 / gamma)).toEqual(['decreasing']);
    expect(shapesAt(regions, gamma, 1.03 / gamma)).toEqual(['unimodal']);
  }
  for (const gamma of [1.03, 3, 9]) {
    expect(shapesAt(regions, gamma, 0.97 / gamma)).toEqual(['bathtub']);
    expect(shapesAt(regions, gamma, 1.03 / gamma)).toEqual(['increasing']);
  }
});

test.each([
  [0.01, -2],
  [0.01, 0],
  [0.21, -1.6],
  [0.2, 0],
  [3, 2],
])('at λ = %d and μ = %d the colour is the point’s own shape', (lambda, mu) => {
  const regions = shapeMap(lambda, mu);
  const random = randomStream(1, 'map');
  const within = ([low, high]) => low * (high / low) ** random.uniform();
  let wrong = 0;
  for (let i = 0; i < 400; i++) {
    const [gamma, phi] = [within(MAP_RANGE.gamma), within(MAP_RANGE.phi)];
    const { name } = hazardShape(distributions(MAPPED_FAMILY, [1 / gamma, lambda, phi])(mu));
    if (shapesAt(regions, gamma, phi).join() !== name) wrong++;
  }
  // Borders are a pixel wide.
  expect(wrong).toBeLessThanOrEqual(4);
});
