// The claims of a run by paper, and the words in which every page and table gives their verdicts.

import { formatEstimate } from '../results/analysis/estimate.ts';
import { bothRuns, CAUSE_WORDS, flipsOf, SIZE_WORDS, verdictWord } from '../results/analysis/verdicts.ts';
import type { ClaimNote, ExperimentOutline, Paper } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import { type ChoiceRow, CLAIM_KINDS, type ClaimRow, type Outcome, VERDICTS } from '../results/format/rows.ts';
import { ownContenders } from './brought.ts';
import { type ExperimentData, experimentsOf } from './experiment-data.ts';

export interface JudgedClaim extends ClaimRow {
  readonly note?: ClaimNote;
  /** The claim under each other choice that was tried. */
  readonly choices: readonly ChoiceRow[];
}

/** A paper's experiments and their claims. */
export interface Study {
  readonly paper: Paper;
  /** Its page. */
  readonly file: string;
  readonly experiments: readonly ExperimentData[];
  /** By kind, measurements first. */
  readonly claims: readonly JudgedClaim[];
}

/** Published papers first, then the project's own and plug-ins' experiments. */
export function studiesOf(results: Results): Study[] {
  const all = experimentsOf(results);
  const papers = [...new Map(all.map(({ experiment: { paper } }) => [paper.id, paper])).values()];
  // A report on the user's contenders is no place for the targets that we set ourselves.
  const entered = ownContenders(results).length > 0;
  const isOurTarget = ({ kind }: ClaimRow, { plugin }: ExperimentOutline): boolean => kind === 'target' && !plugin;
  return papers
    .toSorted((a, b) => Number(!a.citation) - Number(!b.citation))
    .map((paper) => {
      const experiments = all.filter(({ experiment }) => experiment.paper.id === paper.id);
      const claims = experiments.flatMap(({ experiment }) =>
        results.claims
          .filter((row) => row.experiment === experiment.id && !(entered && isOurTarget(row, experiment)))
          .map((row) => ({
            ...row,
            note: experiment.claims.find(({ claim }) => claim === row.claim),
            choices: results.sensitivity.filter(({ id }) => id === row.id),
          })),
      );
      claims.sort((a, b) => CLAIM_KINDS.indexOf(a.kind) - CLAIM_KINDS.indexOf(b.kind));
      return { paper, file: `paper-${paper.id}.html`, experiments, claims };
    });
}

/** Such as `2.5× (2.4–2.6)` and `as fast`: a sign that opens the unit belongs to the number. */
export function describeOutcome({ measured, low, high }: Outcome, unit = ''): [amount: string, words: string] {
  if (measured === null) return ['not measured', ''];
  const [, sign = '', words] = /^([×%](?=[ ,]|$))?(.*)$/s.exec(unit) ?? [];
  const estimate = { value: measured, low: low ?? measured, high: high ?? measured };
  return [formatEstimate(estimate, sign.replace('%', '\u00a0%')), words.replace(/^,/, '').trim()];
}

/** Such as `2.5× (2.4–2.6) as fast`. */
export const outcomeText = (outcome: Outcome, unit?: string): string => describeOutcome(outcome, unit).join(' ').trim();

/** Such as `not reproduced with whole sides, or with half the levels`. Empty if no reading reverses the verdict. */
export function describeFlips(claim: JudgedClaim): string {
  const flips = flipsOf(claim, claim.choices);
  return VERDICTS.flatMap((verdict) => {
    const names = flips.filter((flip) => flip.verdict === verdict).map(({ choice }) => `with ${choice}`);
    return names.length > 0 ? `${verdictWord(claim.kind, verdict)} ${names.join(', or ')}` : [];
  }).join('; ');
}

/** A target has no paper to blame or to match. */
const hasGrounds = ({ kind, measured }: ClaimRow): boolean => measured !== null && kind !== 'target';

/** Why a claim was not reproduced. Empty where that is not known. */
export const describeCause = (claim: ClaimRow): string =>
  claim.cause && hasGrounds(claim) ? CAUSE_WORDS[claim.cause] : '';

/** How our number stands to the paper's. Empty where the paper gives none, or ours is lost in noise. */
export const describeSize = (claim: ClaimRow): string =>
  claim.size && claim.cause !== 'noise' && hasGrounds(claim) ? SIZE_WORDS[claim.size] : '';

/** Both values of a claim, or of one of its choices, on which two runs disagree. Otherwise empty. */
export function describeBothRuns({ kind, note }: JudgedClaim, row: ClaimRow | ChoiceRow): string {
  const [first, second] = (bothRuns(row, note) ?? []).map(
    (run, index, [{ verdict }]) =>
      describeOutcome(run, note?.unit)[0] +
      // Format version 2 did not keep the first run's own verdict.
      (index === 0 && !note?.repeat?.firstVerdict && verdict === 'inconclusive'
        ? ''
        : `, ${verdictWord(kind, run.verdict)}`),
  );
  return first ? `the first run gave ${first}, and its repeat ${second}` : '';
}

/** The verdict with all that must be said beside it, for places that have only one line of text. */
export function describeVerdict(claim: JudgedClaim): string {
  const flips = describeFlips(claim);
  const grounds =
    describeBothRuns(claim, claim) || [describeCause(claim), describeSize(claim)].filter(Boolean).join('; ');
  const but = claim.verdict === 'inconclusive' ? ':' : ', but';
  return `${verdictWord(claim.kind, claim.verdict)}${grounds && ` (${grounds})`}${flips && `${but} ${flips}`}`;
}

/** Such as `Aesop et al., 1984`, from a citation that has its authors before a quoted title. */
export function creditOf({ citation = '' }: Paper): string {
  const authors = /^(.*?), [“"]/.exec(citation)?.[1].split(/, | and /) ?? [];
  const surnames = authors.map((name) => name.replace(/^(\p{Lu}\.[ -]?)+/u, ''));
  const year = /\b(\d{4})\.?$/.exec(citation)?.[1];
  const names = surnames.length > 2 ? `${surnames[0]} et al.` : surnames.join(' and ');
  return [names, year].filter(Boolean).join(', ');
}

/** What a menu or a line of the terminal calls a paper: its authors, or else the start of its title. */
export function shortNameOf(paper: Paper): string {
  return creditOf(paper).replace(/(, )?\d{4}$/, '') || paper.title.split(': ')[0];
}
