import type { ReactNode } from 'react';
import { isMovable, MIDDLE_ROW, type MovedCase, stressTest } from '../../../../core/classroom/stress-test.ts';
import type { Point } from '../../../plot/labels.ts';
import { DragSurface } from '../scene/DragSurface.tsx';
import { ScenePlot } from '../scene/ScenePlot.tsx';
import { curvatureScene, regressionScene } from '../scenes/influence-scenes.ts';
import { movedFits, useLive } from '../state/results.ts';
import { adjust, useRoom } from '../state/store.ts';
import type { ExhibitProps } from './law-exhibits.tsx';

function moveCase(row: number, { x, y }: Point): void {
  const moved: MovedCase = { row, stress: Number(x.toFixed(1)), time: Number(y.toPrecision(3)) };
  if (isMovable(moved)) adjust({ moved });
}

export function RegressionExhibit({ size }: ExhibitProps): ReactNode {
  const { moved } = useRoom();
  const fit = useLive(movedFits, [moved]);
  const cases = stressTest(moved);
  const chosen = moved ?? cases[MIDDLE_ROW - 1];
  return (
    <ScenePlot
      scene={fit.value && regressionScene(fit.value, cases, chosen)}
      from={[fit]}
      size={size}
      handles={(scales, typeSize) =>
        cases.map(({ row, stress, time }) => {
          const { x, y } = scales.toPixel(stress, time);
          return (
            <DragSurface key={row} scales={scales} onDrag={(point) => moveCase(row, point)}>
              <circle
                className={row === chosen.row ? 'handle' : 'handle resting'}
                cx={x}
                cy={y}
                r={typeSize}
              />
            </DragSurface>
          );
        })
      }
    />
  );
}

export function CurvatureExhibit({ size }: ExhibitProps): ReactNode {
  const { moved } = useRoom();
  const fit = useLive(movedFits, [moved]);
  return (
    <ScenePlot
      scene={fit.value && curvatureScene(fit.value, moved?.row ?? MIDDLE_ROW)}
      from={[fit]}
      size={size}
    />
  );
}
