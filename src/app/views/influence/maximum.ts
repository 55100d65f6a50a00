import { isProper, type ProperFit } from '../../../core/fit/fit.ts';
import type { ViewContext } from '../../state/context.ts';

/** What the diagnostics work from: they all measure distances from a maximum. */
export type ProperContext = ViewContext & { fit: ProperFit };

export interface ProperProps {
  context: ProperContext;
}

export function hasMaximum(context: ViewContext): context is ProperContext {
  return isProper(context.fit);
}
