import type { ReactNode } from 'react';
import { Button } from '../../../components/Button.tsx';
import { Segmented } from '../../../components/Segmented.tsx';
import { Slider } from '../../../components/Slider.tsx';
import { MOST_CENSORED, nextSeed, UNITS_RANGE } from '../state/classroom.ts';
import { adjust, useRoom } from '../state/store.ts';

const PLANS = [
  { value: 'random', label: 'Random drop-out' },
  { value: 'stop', label: 'Test stops' },
] as const;

export function UnitsSlider(): ReactNode {
  const { units } = useRoom();
  return (
    <Slider
      label="Units"
      value={units}
      {...UNITS_RANGE}
      log
      integer
      onChange={(value) => adjust({ units: value })}
    />
  );
}

export function CensoringControls(): ReactNode {
  const { censored, plan } = useRoom();
  return (
    <>
      <Slider
        label="Censored on average, %"
        value={Math.round(100 * censored)}
        min={0}
        max={100 * MOST_CENSORED}
        integer
        onChange={(percent) => adjust({ censored: percent / 100 })}
      />
      <Segmented
        label="Censored by"
        value={plan}
        options={PLANS}
        onChange={(value) => adjust({ plan: value })}
      />
    </>
  );
}

export function DrawAgain(): ReactNode {
  const { seed } = useRoom();
  return <Button onClick={() => adjust({ seed: nextSeed(seed) })}>Draw again</Button>;
}
