// Reruns the row of Santana's Table 1 for the log link, δ = 0.5 and n = 750: npx tsx bench/santana-table-1.ts
import { summariesOf } from '../src/core/studies/fixtures.ts';
import { PUBLISHED_ROW } from '../src/core/studies/presets.ts';

const [{ outcomes, included }] = summariesOf(PUBLISHED_ROW.study);
const rows = (['mean', 'mse'] as const).flatMap((measure) =>
  PUBLISHED_ROW[`${measure}s`].map((published, j) => {
    const { name, [measure]: ours } = included.sound.performances[j];
    // The published figure comes from as many replicates, so it has the same Monte Carlo error.
    const errorsApart = (ours.value - published) / (Math.SQRT2 * ours.error);
    return {
      name,
      measure,
      published,
      ours: +ours.value.toFixed(4),
      error: +ours.error.toPrecision(2),
      errorsApart: +errorsApart.toFixed(2),
    };
  }),
);
console.log(outcomes);
console.table(rows);
if (!rows.every(({ errorsApart }) => Math.abs(errorsApart) < 3)) process.exitCode = 1;
