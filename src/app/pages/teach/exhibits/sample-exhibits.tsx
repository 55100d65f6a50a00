import type { ReactNode } from 'react';
import type { ClassSample } from '../../../../core/classroom/class-sample.ts';
import type { Portrait } from '../../../../core/classroom/curves.ts';
import type { Family } from '../../../../core/families/family.ts';
import type { Scene } from '../scene/scene.ts';
import { ScenePlot } from '../scene/ScenePlot.tsx';
import { rivalScene, sampleTttScene } from '../scenes/sample-scenes.ts';
import { samplingOf } from '../state/classroom.ts';
import { portraits, rivalFits, useLive, usePortrait, useSample } from '../state/results.ts';
import { useRoom } from '../state/store.ts';
import type { ExhibitProps } from './law-exhibits.tsx';

/** The plot of a scene that sets the sample beside the law's curves. */
export function sampleExhibit(
  draw: (portrait: Portrait, sample: ClassSample, timeName: string) => Scene,
): (props: ExhibitProps) => ReactNode {
  return function SampleExhibit({ size }) {
    const portrait = usePortrait();
    const sample = useSample();
    const { timeName } = useRoom();
    const scene = portrait.value && sample.value && draw(portrait.value, sample.value, timeName);
    return <ScenePlot scene={scene} from={[portrait, sample]} size={size} />;
  };
}

export function SampleTttExhibit({ size }: ExhibitProps): ReactNode {
  const sample = useSample();
  return <ScenePlot scene={sample.value && sampleTttScene(sample.value)} from={[sample]} size={size} />;
}

/** The true hazard against that of a family fitted to the sample. */
export function rivalExhibit(family: Family): (props: ExhibitProps) => ReactNode {
  return function RivalExhibit({ size }) {
    const room = useRoom();
    const { law, axes, logTime, timeName } = room;
    const fit = useLive(rivalFits, [law, samplingOf(room), family.id]);
    const both = useLive(portraits, [law, fit.value ? [fit.value] : [], axes, logTime]);
    return (
      <ScenePlot
        scene={both.value && rivalScene(both.value, family.name, timeName)}
        from={[fit, both]}
        size={size}
      />
    );
  };
}
