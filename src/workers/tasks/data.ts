export { buildSample as build } from '../../core/data/build-sample.ts';
export { guessChoices as guess } from '../../core/data/guess-model.ts';
export { readTable as read } from '../../core/data/read-table.ts';
