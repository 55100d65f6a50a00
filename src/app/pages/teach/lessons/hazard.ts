import type { Lesson } from '../lesson.ts';

export default {
  order: 10,
  title: 'What a hazard is',
  summary: 'The risk to those still running, and why it is not the number of failures.',
  steps: [
    {
      text: 'Forty new units go on test together. Each line is one unit’s life, and a dot is its failure. Watch when the failures come.',
      set: {
        law: { family: 'weibull', mu: 0, shapes: [1] },
        axes: { start: 0.001, end: 3, hazard: 3, density: 1.5 },
      },
      show: ['lifelines'],
      controls: ['draw-again'],
    },
    {
      text: 'Failures crowd at the start and thin out later. The density says the same of a very large batch.',
      show: ['lifelines', 'density'],
      prediction: {
        ask: 'A unit is still running at time 2. Is it safer now than when it was new?',
        choices: [
          'Yes: few units fail that late',
          'No: it is just as much at risk',
          'No: it is more at risk',
        ],
        answer: 2,
        explanation:
          'Few fail late only because few are left. Divide the failures by the survivors, h = f/S, and the result is flat. That rate among the survivors is the hazard.',
        show: ['density', 'hazard'],
      },
    },
    {
      text: 'This hazard is 1 at every age. It is a rate, not a probability: in a short time of 0.01, about 1% of the survivors fail.',
      set: { pins: [{ family: 'weibull', mu: 0, shapes: [1] }] },
      show: ['hazard', 'survival'],
      prediction: {
        ask: '37% survive to time 1. If the hazard were doubled, how many would?',
        choices: ['18%, half as many', '14%, which is 37% of 37%', 'None'],
        answer: 2,
        explanation:
          'Survival is exp(−area under the hazard). Twice the area squares it: 0.37 × 0.37 = 0.14.',
        set: { law: { family: 'weibull', mu: -Math.LN2, shapes: [1] } },
      },
      controls: ['mu'],
    },
    {
      text: 'Here is a part that wears out. Its density peaks near time 1.2, and then falls.',
      set: { law: { family: 'weibull', mu: 0.5, shapes: [0.5] }, pins: [] },
      show: ['density'],
      prediction: {
        ask: 'What does its hazard do after that peak?',
        choices: ['It falls too', 'It levels off', 'It goes on rising'],
        answer: 3,
        explanation:
          'The density falls because the survivors are running out. For those that remain, the risk climbs without end.',
        show: ['density', 'hazard'],
      },
      controls: ['law'],
    },
  ],
  moral:
    'The density counts failures among all units. The hazard counts them among the survivors, so it alone says whether a unit is ageing.',
} satisfies Lesson;
