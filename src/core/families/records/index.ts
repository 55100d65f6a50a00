// Every family, one line each. The menus, the comparison, the classroom and the tests all read this list.
export { burrXii } from './burr-xii.ts';
export { eiew } from './eiew.ts';
export { exponential } from './exponential.ts';
export { exponentiatedExponential } from './exponentiated-exponential.ts';
export { exponentiatedWeibull } from './exponentiated-weibull.ts';
export { extendedWeibull } from './extended-weibull.ts';
export { gamma } from './gamma.ts';
export { generalizedGamma } from './generalized-gamma.ts';
export { generalizedModifiedWeibull } from './generalized-modified-weibull.ts';
export { generalizedRayleigh } from './generalized-rayleigh.ts';
export { gompertz } from './gompertz.ts';
export { inverseWeibull } from './inverse-weibull.ts';
export { loglogistic } from './loglogistic.ts';
export { lognormal } from './lognormal.ts';
export { modifiedWeibull } from './modified-weibull.ts';
export { rayleigh } from './rayleigh.ts';
export { weibull } from './weibull.ts';
