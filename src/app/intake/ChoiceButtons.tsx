import type { ReactNode } from 'react';
import type { Choice } from '../../core/data/question.ts';
import { Button } from '../components/Button.tsx';
import type { Draft } from '../state/analysis.ts';
import { applyChoice } from './actions.ts';

/** The answers to a question about `draft`, or without one the remedies for the current analysis. */
export function ChoiceButtons({ choices, draft }: { choices: Choice[]; draft?: Draft }): ReactNode {
  return choices.map((choice) => (
    <Button key={choice.label} onClick={() => void applyChoice(choice, draft)}>
      {choice.label}
    </Button>
  ));
}
