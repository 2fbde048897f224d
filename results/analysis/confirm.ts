import type { ClaimNote } from '../format/outline.ts';
import { type Results, ResultsError } from '../format/results.ts';
import type { ChoiceRow, ClaimRow, Outcome, Verdict } from '../format/rows.ts';
import { firstDifference } from '../store/differences.ts';
import { bothRuns, isRobust } from './verdicts.ts';

/** The first run's results, with each verdict that a run on another seed does not repeat made inconclusive. */
export function confirmVerdicts(first: Results, repeat: Results): Results {
  const { seed } = repeat.run;
  if (seed === first.run.seed)
    throw new ResultsError(`both runs have the seed ${seed}; repeat the run with another --seed`);
  const difference = firstDifference(first.run, repeat.run, ['seed']);
  if (difference) throw new ResultsError(`the runs differ in more than the seed: ${difference}`);
  const repeated = ({ experiment, claim }: ClaimRow): ClaimRow => {
    const row = repeat.claims.find((each) => each.experiment === experiment && each.claim === claim);
    if (!row) throw new ResultsError(`the second run lacks the claim "${claim}" of ${experiment}`);
    return row;
  };
  const repeatedChoice = (row: ChoiceRow): ChoiceRow =>
    repeat.sensitivity.find(({ id, choice }) => id === row.id && choice === row.choice) ?? row;
  const isDisputed = (row: ChoiceRow): boolean => repeatedChoice(row).verdict !== row.verdict;
  const noteOf = (row: ClaimRow): ClaimNote['repeat'] => ({
    seed,
    ...beside(row, repeated(row)),
    choices: first.sensitivity
      .filter((choice) => choice.id === row.id && isDisputed(choice))
      .map((choice) => ({ choice: choice.choice, ...beside(choice, repeatedChoice(choice)) })),
  });
  const experiments = first.outline.experiments.map((experiment) => ({
    ...experiment,
    claims: experiment.claims.map((note) => {
      const row = first.claims.find((each) => each.experiment === experiment.id && each.claim === note.claim);
      // A third run does not erase a disagreement of the first two.
      return row && !bothRuns(row, note) ? { ...note, repeat: noteOf(row) } : note;
    }),
  }));
  const sensitivity = first.sensitivity.map(
    (row): ChoiceRow => (isDisputed(row) ? { ...row, verdict: 'inconclusive' } : row),
  );
  const claims = first.claims.map((row): ClaimRow => {
    const kept: ClaimRow =
      repeated(row).verdict === row.verdict ? row : { ...row, verdict: 'inconclusive', cause: 'noise' };
    const robust = isRobust(kept, sensitivity);
    // Readings that disagree in one run alone are no fork in the paper's text.
    return {
      ...kept,
      robust,
      cause: kept.cause === 'reading' && kept.verdict === 'inconclusive' && robust ? 'noise' : kept.cause,
    };
  });
  return { ...first, claims, sensitivity, outline: { ...first.outline, experiments } };
}

export function isConfirmed({ outline }: Results): boolean {
  return outline.experiments.some(({ claims }) => claims.some(({ repeat }) => repeat));
}

function beside(first: Outcome, { measured, low, high, verdict }: Outcome): Outcome & { firstVerdict: Verdict } {
  return { measured, low, high, verdict, firstVerdict: first.verdict };
}
