import type { Lesson } from '../lesson.ts';
import { weibullTypeLaw } from '../presets.ts';

export default {
  order: 40,
  title: 'Reading a TTT plot',
  summary: 'See the hazard’s shape in the data, before any model is fitted.',
  steps: [
    {
      text: 'Total time on test adds up the running time of all the units. The plot shows what share of it has been spent when each share of the units has failed. With a constant hazard every failure costs the same running time, so the curve is the diagonal.',
      set: { law: weibullTypeLaw({}) },
      show: ['ttt', 'hazard'],
    },
    {
      text: 'Now let the units wear out, so that the first failures are long in coming and the last come in a rush.',
      show: ['ttt', 'hazard'],
      prediction: {
        ask: 'Where will the TTT curve go?',
        choices: ['Above the diagonal', 'Below the diagonal', 'It stays on it'],
        answer: 1,
        explanation:
          'Early failures each cost much running time, and late ones little. The curve’s slope is proportional to 1/hazard, so a rising hazard makes it concave. Move σ past 1 to make it convex.',
        set: { law: weibullTypeLaw({ mu: 0.5, sigma: 0.4 }) },
      },
      controls: ['sigma'],
    },
    {
      text: 'This curve starts flat, grows steep, and flattens again.',
      set: { law: weibullTypeLaw({ mu: 1, sigma: 0.1, phi: 0.05 }) },
      show: ['ttt'],
      prediction: {
        ask: 'What shape is the hazard?',
        choices: ['Increasing', 'Decreasing', 'Bathtub', 'Unimodal'],
        answer: 3,
        explanation:
          'Flat means a high hazard, and steep a low one. Convex and then concave is high, low, high: a bathtub. A unimodal hazard bends the other way round.',
        show: ['ttt', 'hazard'],
      },
      controls: ['sigma', 'phi'],
    },
    {
      text: 'Real samples are noisy. Here are 15 units whose hazard is exactly constant.',
      set: { law: weibullTypeLaw({}), units: 15, seed: 1 },
      show: ['sample-ttt'],
      prediction: {
        ask: 'How often will a sample of 15 stray visibly from the diagonal?',
        choices: ['About once in twenty', 'Most of the time'],
        answer: 2,
        explanation:
          'All these curves come from a constant hazard. Trust a bend only if it is larger than such scatter. Raise the number of units, and watch the curves close in.',
        set: { seed: 9 },
      },
      controls: ['units', 'draw-again'],
    },
  ],
  moral:
    'Concave means a rising hazard, and convex a falling one. Read the bends in order, and do not read the small ones.',
} satisfies Lesson;
