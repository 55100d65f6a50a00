export { afifyEstimates as afify } from '../../core/studies/afify.ts';
