import type { LawSpec } from '../../../../core/classroom/law-spec.ts';
import type { Lesson } from '../lesson.ts';

const weibull = (ratio: number): LawSpec => ({ family: 'weibull', mu: Math.log(ratio), shapes: [0.5] });
const loglogistic = (ratio: number): LawSpec => ({
  family: 'loglogistic',
  mu: Math.log(ratio),
  shapes: [0.35],
});

export default {
  order: 60,
  title: 'How a covariate stretches time',
  summary: 'What a regression coefficient means: a time ratio, and only sometimes a hazard ratio.',
  steps: [
    {
      text: 'In a lifetime regression a covariate adds βx to μ, the location of log time. Say that cooling a motor adds 0.69, which is log 2. Uncooled, the median life is 0.83.',
      set: { law: weibull(1), pins: [weibull(1)], axes: { start: 0.03, end: 5, hazard: 3, density: 1 } },
      show: ['stretch'],
      prediction: {
        ask: 'What does cooling do to the survival curve?',
        choices: ['Slides it to the right by 0.69', 'Stretches it to twice its length', 'Doubles its height'],
        answer: 2,
        explanation:
          'Adding to log time multiplies time. Every quantile doubles, as if the cooled motor’s clock ran at half speed. So exp(β) is called the time ratio.',
        set: { law: weibull(2) },
      },
      controls: ['time-ratio'],
    },
    {
      text: 'On a log axis the stretch becomes a slide: the curve keeps its form and moves by β. This is why the regression is a straight line in log time.',
      set: { logTime: true },
      show: ['stretch', 'density'],
      controls: ['time-ratio', 'log-time'],
    },
    {
      text: 'These motors follow a Weibull with σ = ½, and the cooled ones live twice as long.',
      set: { logTime: false },
      show: ['stretch'],
      prediction: {
        ask: 'At any given age, how does a cooled motor’s hazard compare?',
        choices: ['It is half as high', 'It is a quarter as high', 'It depends on the age'],
        answer: 2,
        explanation:
          'The slow clock halves the rate, and also makes the motor half as worn. For a Weibull the hazard ratio is exp(−β/σ) at every age, here ¼.',
        show: ['stretch', 'hazard'],
      },
      controls: ['time-ratio'],
    },
    {
      text: 'Now the same doubling of life in another family, the log-logistic, whose hazard has a peak.',
      set: { law: loglogistic(2), pins: [loglogistic(1)] },
      show: ['stretch'],
      prediction: {
        ask: 'Is the hazard ratio still the same at every age?',
        choices: ['Yes', 'No'],
        answer: 2,
        explanation:
          'The peak comes twice as late and is half as high, and in old age the two hazards draw together. Only for the Weibull is a time ratio also a constant hazard ratio.',
        show: ['stretch', 'hazard'],
      },
      controls: ['time-ratio'],
    },
  ],
  moral:
    'exp(β) multiplies every quantile of the lifetime. It gives one hazard ratio for all ages only if the law is a Weibull.',
} satisfies Lesson;
