import { type Results, ResultsError } from '../format/results.ts';
import type { ChoiceRow, ClaimRow } from '../format/rows.ts';
import { firstDifference } from '../store/differences.ts';
import { isRobust } from './verdicts.ts';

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
  const sensitivity = first.sensitivity.map((row): ChoiceRow => {
    const again = repeat.sensitivity.find(({ id, choice }) => id === row.id && choice === row.choice);
    return !again || again.verdict === row.verdict ? row : { ...row, verdict: 'inconclusive' };
  });
  const confirmed = (row: ClaimRow): ClaimRow => {
    const verdict = repeated(row.experiment, row.claim).verdict === row.verdict ? row.verdict : 'inconclusive';
    return { ...row, verdict, robust: isRobust({ ...row, verdict }, sensitivity) };
  };
  return {
    ...first,
    sensitivity,
    outline: { ...first.outline, experiments },
    claims: first.claims.map(confirmed),
  };
}
