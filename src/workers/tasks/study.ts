export { prepareStudy as prepare } from '../../core/studies/prepare.ts';
export { replicateData } from '../../core/studies/replicate-data.ts';
export { runReplicates as replicates } from '../../core/studies/replicate.ts';
export { summarise } from '../../core/studies/summary.ts';
