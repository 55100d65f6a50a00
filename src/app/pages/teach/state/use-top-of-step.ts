import { useEffect } from 'react';

/** On a phone the Next button is a screen or two below where the next step begins. */
export function useTopOfStep(step: number): void {
  useEffect(() => void scrollTo({ top: 0 }), [step]);
}
