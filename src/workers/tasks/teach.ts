export { classSample, sampleCsv } from '../../core/classroom/class-sample.ts';
export { portrait, summary } from '../../core/classroom/curves.ts';
export { movedFit } from '../../core/classroom/moved-case.ts';
export { hazardGap, quizQuestion } from '../../core/classroom/quiz.ts';
export { rivalFit } from '../../core/classroom/rival-fit.ts';
export { shapeMap } from '../../core/classroom/shape-map.ts';
