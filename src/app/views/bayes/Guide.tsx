import type { ReactNode } from 'react';
import { HowToRead } from '../../components/HowToRead.tsx';

export function Guide(): ReactNode {
  return (
    <HowToRead>
      <p>
        The <strong>posterior</strong> is what the priors and the data together say about the parameters.
        Given the model and the priors, a 95% interval holds the parameter with probability 0.95. Where the
        data are ample it is close to the maximum-likelihood interval. Where the likelihood has no maximum it
        still exists, but leans on the prior: try another prior and see what moves.
      </p>
      <p>
        Four <strong>chains</strong> draw from the posterior, from spread-out starts. Their traces should
        overlap like one band of noise. R̂ compares the chains and is 1 when they agree. The effective sample
        size (ESS) is the number of independent draws that would be as informative.
      </p>
      <p>
        A case’s <strong>CPO</strong> is how likely it is under the posterior from all the others, so a low
        one is a surprise. It is a density for an exact failure and a probability for a censored case, so
        compare like with like. LPML adds up the logs.
      </p>
      <p>
        A <strong>divergence</strong> measures how far the whole posterior moves when one unit is left out.
        The cut-off is the same measure between a fair coin and a biased one: at a bias of 0.9, a flagged case
        changes the posterior more than swapping a fair coin for one that lands heads nine times in ten.
      </p>
      <p>
        These figures reweight the draws and do not refit. When one case matters so much that a few draws
        carry all the weight, its <strong>Pareto k̂</strong> is over 0.7 and its figures are rough.
      </p>
    </HowToRead>
  );
}
