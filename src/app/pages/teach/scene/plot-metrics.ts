import { create } from 'zustand';
import { useClassroom } from '../state/store.ts';

export type PlotSize = 'small' | 'medium' | 'large';

/** Shares of the window's height. A phone keeps its plots low, so that the sliders fit beneath. */
const HEIGHTS: Record<'wide' | 'narrow', Record<PlotSize, number>> = {
  wide: { small: 0.23, medium: 0.32, large: 0.55 },
  narrow: { small: 0.24, medium: 0.27, large: 0.32 },
};

/** The width below which the style sheets lay the page out in one column. */
const NARROW = 832;

/** The root's client height holds still while a phone's address bar slides in and out. */
function measure(): { width: number; height: number } {
  return { width: innerWidth, height: document.documentElement.clientHeight };
}

// Measured only on a resize: reading it in each render would force a layout on every move of a slider.
const useViewport = create(measure);
addEventListener('resize', () => useViewport.setState(measure()));

/** A plot's height and the size of its type, in pixels. */
export function usePlotMetrics(size: PlotSize): { height: number; typeSize: number } {
  const { width, height } = useViewport();
  const presenting = useClassroom(({ room }) => room.presenting);
  return {
    height: Math.round(Math.max(200, HEIGHTS[width < NARROW ? 'narrow' : 'wide'][size] * height)),
    typeSize: presenting ? Math.max(14, Math.min(width / 90, height / 50)) : 12,
  };
}
