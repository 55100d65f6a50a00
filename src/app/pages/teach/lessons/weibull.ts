import type { LawSpec } from '../../../../core/classroom/law-spec.ts';
import type { Lesson } from '../lesson.ts';

const weibull = (sigma: number): LawSpec => ({ family: 'weibull', mu: 0, shapes: [sigma] });

export default {
  order: 20,
  title: 'The Weibull’s shape',
  summary: 'One number decides whether units improve with age, stay as they are, or wear out.',
  steps: [
    {
      text: 'The Weibull’s hazard is a power of time, t to the γ − 1. Engineers call γ the shape. Here it is written 1/σ, because σ is the spread of log time. At σ = 1 the hazard is flat.',
      set: { law: weibull(1) },
      show: ['hazard', 'density'],
      prediction: {
        ask: 'Halve σ, so that lifetimes are more alike. What will the hazard do?',
        choices: ['Rise with age', 'Stay flat, but lower', 'Fall with age'],
        answer: 1,
        explanation:
          'For lifetimes to be alike, a unit must be safe when young and doomed when old. With γ = 2 the hazard rises in a straight line.',
        set: { law: weibull(0.5), pins: [weibull(1)] },
      },
      controls: ['sigma'],
    },
    {
      text: 'Now go the other way, to σ = 2. Lifetimes will differ enormously.',
      show: ['hazard', 'density'],
      prediction: {
        ask: 'You may have a new unit or one that has already run for a while. Which will last longer from now, on average?',
        choices: ['The new one', 'The used one', 'It makes no difference'],
        answer: 2,
        explanation:
          'With γ below 1 the hazard falls, so a unit that has survived is safer than a new one. That is why makers burn electronics in before selling them.',
        set: { law: weibull(2), pins: [weibull(1), weibull(0.5)] },
      },
      controls: ['sigma'],
    },
    {
      text: 'These three Weibulls have the same scale, exp(μ) = 1, and very different shapes.',
      show: ['hazard'],
      prediction: {
        ask: 'Which has the most survivors at time 1?',
        choices: ['The rising hazard', 'The falling hazard', 'All have the same'],
        answer: 3,
        explanation:
          'Whatever the shape, 63.2% have failed by the time exp(μ). So the scale is called the characteristic life. Move σ and watch the curve turn about that point.',
        show: ['hazard', 'survival'],
      },
      controls: ['sigma', 'mu'],
    },
  ],
  moral:
    'A shape 1/σ above 1 means wear, below 1 early failures, and exactly 1 pure chance. The scale only stretches time.',
} satisfies Lesson;
