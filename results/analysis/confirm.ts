import { type Results, ResultsError } from '../format/results.ts';
import type { ClaimRow } from '../format/rows.ts';
import { firstDifference } from '../store/differences.ts';

/** The first run's results, with each verdict that a run on another seed does not repeat made inconclusive. */
export function confirmVerdicts(first: Results, repeat: Results): Results {
  const { seed } = repeat.run;
  if (seed === first.run.seed)
    throw new ResultsError(`both runs have the seed ${seed}; repeat the run with another --seed`);
  const difference = firstDifference(first.run, repeat.run, ['seed']);
  if (difference) throw new ResultsError(`the runs differ in more than the seed: ${difference}`);
  const repeated = (experiment: string, claim: string): ClaimRow => {
    const row = repeat.claims.find((each) => each.experiment === experiment && each.claim === claim);
    if (!row) throw new ResultsError(`the second run lacks the claim "${claim}" of ${experiment}`);
    return row;
  };
  const experiments = first.outline.experiments.map((experiment) => ({
    ...experiment,
    claims: experiment.claims.map((note) => {
      const { measured, verdict } = repeated(experiment.id, note.claim);
      return { ...note, repeat: { seed, measured, verdict } };
    }),
  }));
  return {
    ...first,
    outline: { ...first.outline, experiments },
    claims: first.claims.map((row) =>
      repeated(row.experiment, row.claim).verdict === row.verdict ? row : { ...row, verdict: 'inconclusive' },
    ),
  };
}
