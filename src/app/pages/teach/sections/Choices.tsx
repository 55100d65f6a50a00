import { useEffect, useRef, type ReactNode } from 'react';
import { Button } from '../../../components/Button.tsx';
import { Callout } from '../../../components/Notices.tsx';

interface Props {
  choices: readonly string[];
  /** Both count from 1. */
  right: number;
  given: number | null;
  onChoose(choice: number): void;
}

export function Choices({ choices, right, given, onChoose }: Props): ReactNode {
  return (
    <div className="choices" role="group" aria-label="Choices">
      {choices.map((text, i) => {
        const outcome = given === null ? null : i + 1 === right ? 'good' : i + 1 === given ? 'bad' : null;
        return (
          <Button
            key={text}
            className={outcome ? `choice marked tone-${outcome}` : 'choice'}
            disabled={given !== null}
            onClick={() => onChoose(i + 1)}
          >
            <span className="choice-key" aria-hidden="true">
              {outcome ? { good: '✓', bad: '✗' }[outcome] : 'ABCDEFGHI'[i]}
            </span>
            {text}
          </Button>
        );
      })}
    </div>
  );
}

/** The answer, explained. `isRight` is null where it was shown without an attempt. */
export function Verdict({ isRight, children }: { isRight: boolean | null; children: ReactNode }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  // The button that was pressed is now disabled, so the keyboard needs somewhere to go on from.
  useEffect(() => box.current?.focus({ preventScroll: true }), []);
  return (
    <div ref={box} className="verdict" role="status" tabIndex={-1}>
      <Callout tone={isRight === null ? 'neutral' : isRight ? 'good' : 'warning'}>
        {isRight !== null && <strong>{isRight ? 'Right. ' : 'Not quite. '}</strong>}
        {children}
      </Callout>
    </div>
  );
}

/** A row of pips, one for each step, in the tone given for it. */
export function Pips({ tones }: { tones: (string | null)[] }): ReactNode {
  return (
    <div className="pips" aria-hidden="true">
      {tones.map((tone, i) => (
        <span key={i} className={tone ? `lit tone-${tone}` : undefined} />
      ))}
    </div>
  );
}
