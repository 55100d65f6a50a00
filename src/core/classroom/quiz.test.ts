import { expect, test } from 'vitest';
import { hazardShape } from '../families/hazard-shape.ts';
import { distributionOf } from './law-spec.ts';
import { CLOSE_ENOUGH, QUIZ_LENGTH, QUIZ_SHAPES } from './quiz-rules.ts';
import { hazardGap, quizQuestion } from './quiz.ts';

const questions = Array.from({ length: 15 * QUIZ_LENGTH }, (_, i) =>
  quizQuestion(1 + Math.floor(i / QUIZ_LENGTH), 1 + (i % QUIZ_LENGTH)),
);
const ofKind = (wanted) => questions.filter(({ kind }) => kind === wanted);

test('a seed gives one quiz, and another seed another', () => {
  expect(quizQuestion(1, 1)).toEqual(questions[0]);
  expect(questions[QUIZ_LENGTH]).not.toEqual(questions[0]);
});

test('the answer is the shape of the law’s hazard, and every shape is asked', () => {
  for (const { law, shape } of questions) expect(hazardShape(distributionOf(law)).name).toBe(shape);
  for (const kind of ['ttt', 'survival'])
    expect(new Set(ofKind(kind).map(({ shape }) => shape))).toEqual(new Set(QUIZ_SHAPES));
});

test('each TTT plot lies clear of the diagonal on the sides that its answer says', () => {
  const expected = {
    constant: [false, false],
    increasing: [true, false],
    decreasing: [false, true],
    bathtub: [true, true],
    unimodal: [true, true],
  };
  for (const { ttt, shape } of ofKind('ttt')) {
    const gaps = ttt.failed.map((share, i) => ttt.timeOnTest[i] - share);
    const [highest, lowest] = [Math.max(...gaps), Math.min(...gaps)];
    const clear = shape === 'constant' ? 0.06 : 0.03;
    expect([highest > clear, lowest < -clear], shape).toEqual(expected[shape]);
    if (shape === 'bathtub') expect(gaps.indexOf(lowest)).toBeLessThan(gaps.indexOf(highest));
    if (shape === 'unimodal') expect(gaps.indexOf(highest)).toBeLessThan(gaps.indexOf(lowest));
  }
});

test('a matching question starts far from its target, which is itself a perfect match', () => {
  for (const question of ofKind('match')) {
    expect(hazardGap(question, question.start)).toBeGreaterThan(CLOSE_ENOUGH);
    expect(hazardGap(question, question.law)).toBe(0);
  }
});

test('the gap between two constant hazards is their relative difference', () => {
  const law = { family: 'exponential', mu: 0, shapes: [] };
  const axes = { start: 0.01, end: 3, hazard: 3, density: 1 };
  expect(hazardGap({ law, axes }, { ...law, mu: -Math.log(1.2) })).toBeCloseTo(0.2, 12);
});
