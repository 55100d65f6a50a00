import type { Lesson } from '../lesson.ts';
import { BATHTUB } from '../presets.ts';

export default {
  order: 30,
  title: 'The bathtub',
  summary: 'Three ages of a machine, and why no Weibull can describe them all.',
  steps: [
    {
      text: 'Many things live in three phases. Faulty units fail early; the rest run at a low, steady risk; and at last they wear out. The hazard looks like a bathtub.',
      set: { law: BATHTUB, units: 300 },
      show: ['hazard', 'survival'],
    },
    {
      text: 'Suppose we test 300 such units until all have failed, and fit a Weibull to their lifetimes.',
      show: ['hazard'],
      prediction: {
        ask: 'What will the fitted hazard look like?',
        choices: ['A bathtub close to the true one', 'A shallower bathtub', 'A curve that goes only one way'],
        answer: 3,
        explanation:
          'A Weibull’s hazard is a power of time, and a power never turns. This one follows the early failures, and then promises that old units are the safest, just as they wear out. More data will not help: try it.',
        show: ['weibull-fit'],
      },
      controls: ['units', 'draw-again'],
    },
    {
      text: 'So the family needs another parameter. The modified Weibull multiplies the cumulative hazard by exp(λt). Here λ is 0 and σ is 2, so it is still a Weibull with a falling hazard.',
      set: { law: { family: 'modified-weibull', mu: 2, shapes: [2, 0] } },
      show: ['hazard'],
      prediction: {
        ask: 'Raise λ to 0.7. Which part of the hazard changes most?',
        choices: ['The start', 'The end', 'All of it alike'],
        answer: 2,
        explanation:
          'Near time 0, exp(λt) is close to 1 and the fall is untouched. Later it outgrows any power, and the hazard turns up. The bottom is at (√γ − γ)/λ with γ = 1/σ, which is 0.296 here.',
        set: {
          law: { family: 'modified-weibull', mu: 2, shapes: [2, 0.7] },
          pins: [{ family: 'weibull', mu: 2, shapes: [2] }],
        },
      },
      controls: ['sigma', 'lambda'],
    },
  ],
  moral:
    'A fit can show only the shapes that its family can make. Look at the data’s shape first, and then choose a family that has it.',
} satisfies Lesson;
