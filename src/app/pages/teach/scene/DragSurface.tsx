import type { PointerEvent, ReactNode } from 'react';
import type { Point } from '../../../plot/labels.ts';
import type { Scales } from '../../../plot/plotly.ts';

interface Props {
  scales: Scales;
  /** Gets the pointer's place in data values, kept inside the plot. */
  onDrag(point: Point): void;
  children: ReactNode;
}

/** Makes the shapes inside it start a drag. Sliders beside the plot do the same job for the keyboard. */
export function DragSurface({ scales: { area, toData }, onDrag, children }: Props): ReactNode {
  function follow({ currentTarget, clientX, clientY, pointerId }: PointerEvent<SVGGElement>): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const origin = currentTarget.ownerSVGElement!.getBoundingClientRect();
    const x = Math.max(area.left, Math.min(area.right, clientX - origin.left));
    const y = Math.max(area.top, Math.min(area.bottom, clientY - origin.top));
    onDrag(toData({ x, y }));
  }

  function grab(event: PointerEvent<SVGGElement>): void {
    event.preventDefault();
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
  }

  return (
    <g className="drag-surface" aria-hidden="true" onPointerDown={grab} onPointerMove={follow}>
      {children}
    </g>
  );
}
