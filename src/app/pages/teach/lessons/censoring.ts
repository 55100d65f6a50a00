import type { Lesson } from '../lesson.ts';
import { BATHTUB } from '../presets.ts';

export default {
  order: 50,
  title: 'What censoring hides',
  summary: 'Units that leave before they fail: what can be recovered, and what cannot.',
  steps: [
    {
      text: 'In most studies some units leave before they fail: a patient moves away, or a machine is sold. They are censored, and drawn with a ring. The faint line beyond it is the life that nobody saw.',
      set: { law: { family: 'weibull', mu: 0.5, shapes: [0.7] }, units: 30, censored: 0.5 },
      show: ['lifelines'],
      controls: ['censoring'],
    },
    {
      text: 'Take 400 units, half of them censored at random. It is tempting to throw those away and use only the failures.',
      set: { units: 400 },
      show: ['lifelines'],
      prediction: {
        ask: 'What would that do to the estimate of survival?',
        choices: ['Make it too low', 'Make it too high', 'Only make it noisier'],
        answer: 1,
        explanation:
          'Long lives have more time in which to be censored, so the failures that remain are the short lives. Kaplan–Meier counts each censored unit for as long as it was seen, and stays near the truth.',
        show: ['failures-only'],
      },
      controls: ['censoring'],
    },
    {
      text: 'Now 400 units with a bathtub hazard, in a test that stops when about 40% have failed.',
      set: { law: BATHTUB, censored: 0.6, plan: 'stop' },
      show: ['lifelines', 'hazard'],
      prediction: {
        ask: 'What shape will the sample’s TTT plot suggest?',
        choices: ['A bathtub', 'A decreasing hazard', 'An increasing hazard'],
        answer: 2,
        explanation:
          'The test ends before wear-out begins, so the curve is only convex. No method can recover what was never watched. Lower the censoring to see the other bend appear.',
        show: ['sample-ttt', 'kaplan-meier'],
      },
      controls: ['censoring'],
    },
  ],
  moral:
    'Keep the censored units: they tell you who survived. But beyond the end of observation, a curve is the model’s guess and not the data’s.',
} satisfies Lesson;
