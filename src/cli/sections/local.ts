import { localInfluence } from '../../core/diagnostics/local-influence.ts';
import { schemesFor, scoreShifts } from '../../core/diagnostics/perturbation.ts';
import { NAMED_SUBSETS } from '../../core/diagnostics/subsets.ts';
import { formatNumber } from '../../core/format.ts';
import { atMaximum } from '../section.ts';
import { leaders } from '../text.ts';

export default atMaximum(({ sample, fit }) => {
  const schemes = schemesFor(sample).map((scheme) => {
    const shifts = scoreShifts(sample, fit, scheme);
    const subsets = NAMED_SUBSETS.map((subset) => {
      const local = localInfluence(sample, fit, shifts, subset);
      return [subset, local && { cMax: local.cMax, dMax: local.dMax.map(Math.abs), c: local.c }] as const;
    });
    return [scheme, Object.fromEntries(subsets)] as const;
  });
  return {
    json: Object.fromEntries(schemes),
    lines: [
      'Local influence on all parameters',
      ...schemes.map(
        ([scheme, { all }]) =>
          `  ${scheme}: C_max ${formatNumber(all!.cMax)}; largest |d_max| at ${leaders(sample.rows, all!.dMax)}`,
      ),
    ],
  };
});
