import type { ReactNode } from 'react';
import { type LawSpec, snapToSubModel } from '../../../../core/classroom/law-spec.ts';
import type { Point } from '../../../plot/labels.ts';
import { DragSurface } from '../scene/DragSurface.tsx';
import { ScenePlot } from '../scene/ScenePlot.tsx';
import { mapScene } from '../scenes/map-scene.ts';
import { shapeMaps, useLive } from '../state/results.ts';
import { adjust } from '../state/store.ts';
import type { ExhibitProps } from './law-exhibits.tsx';

/** The point clings to a sub-model's line from a few pixels away. */
const MAGNET = 0.045;

/** `law` must be of the mapped family. */
export function ShapeMap({ law, size }: ExhibitProps & { law: LawSpec }): ReactNode {
  const [sigma, lambda, phi] = law.shapes;
  // Without λ the map does not depend on μ, and need not be drawn again for it.
  const regions = useLive(shapeMaps, [lambda, lambda && law.mu]);

  function moveTo({ x, y }: Point): void {
    const shapes = [Number((1 / x).toPrecision(3)), lambda, Number(y.toPrecision(3))];
    const snapped = snapToSubModel({ ...law, shapes: shapes.with(1, 0) }, MAGNET);
    adjust({ law: { ...law, shapes: snapped.shapes.with(1, lambda) } });
  }

  return (
    <ScenePlot
      scene={regions.value && mapScene(regions.value, law.shapes)}
      from={[regions]}
      size={size}
      handles={(scales, typeSize) => {
        const { left, top, right, bottom } = scales.area;
        const { x, y } = scales.toPixel(1 / sigma, phi);
        return (
          <DragSurface scales={scales} onDrag={moveTo}>
            <rect x={left} y={top} width={right - left} height={bottom - top} fill="transparent" />
            <circle
              className="handle"
              cx={Math.max(left, Math.min(right, x))}
              cy={Math.max(top, Math.min(bottom, y))}
              r={typeSize}
            />
          </DragSurface>
        );
      }}
    />
  );
}
