// The claims' verdicts as a run prints them: in short by paper, or every one.

import {
  type Answers,
  answersOf,
  BEYOND_WORDS,
  type CitedClaim,
  describeDisputes,
  describeTotals,
  notableClaims,
  QUESTIONS,
} from '../../reports/answers.ts';
import {
  describeBothRuns,
  describeCause,
  describeFlips,
  describeOutcome,
  type JudgedClaim,
  outcomeText,
  type Study,
  shortNameOf,
  studiesOf,
} from '../../reports/claims.ts';
import { formatEstimate } from '../../results/analysis/estimate.ts';
import { groupBy } from '../../results/analysis/groups.ts';
import { changesBeyond, flipsOf, verdictWord } from '../../results/analysis/verdicts.ts';
import type { Results } from '../../results/format/results.ts';
import type { Outcome } from '../../results/format/rows.ts';
import { formatTable, paragraph, print } from './print.ts';

export function printVerdicts(results: Results): void {
  for (const line of verdictLines(studiesOf(results))) print(line);
}

/**
 * Each paper's two answers, and then the claims that a reader must not miss. To stay within `room` lines, it leaves
 * detail to the report, but never a paper or a claim that failed.
 */
export function verdictLines(studies: readonly Study[], room = Infinity): string[] {
  const { failed, disputed } = notableClaims(studies);
  const answers = studies.map((study) => ({ name: shortNameOf(study.paper), ...answersOf(study) }));
  const asked = (question: string, answer: (of: Answers) => string): string[] =>
    listLines(
      question,
      answers.flatMap((each) => (answer(each) ? `${each.name}: ${answer(each)}` : [])),
    );
  const held = asked(QUESTIONS.held, (each) => each.held);
  // "3 of 6" already owns up to the rest, unless some were not measured.
  const heldInShort = asked(QUESTIONS.held, (each) => each.held.replace(/;(?!.*measured).*/, '.'));
  const today = asked(QUESTIONS.today, (each) => each.today);
  const failures = (describe: typeof inFull): string[] => listLines('Not reproduced', failed.map(describe));
  const counted = disputed.length > 0 ? [`The report has ${describeDisputes(disputed.length)}.`] : [];
  const forms = [
    [held, today, failures(inFull), listLines('Readings or runs disagree', disputed.map(inFull))],
    [held, today, failures(inFull), counted],
    [held, today, failures(inShort), counted],
    [heldInShort, today, failures(inShort), counted],
    [heldInShort, today, failures(statementOf), counted],
    [heldInShort, failures(inShort), counted],
    [heldInShort, failures(statementOf), counted],
  ].map((parts) => parts.flat());
  // Where the tables alone fill the screen, as many plug-ins' may, nothing is gained by leaving detail out.
  const lines = forms.find(({ length }) => length < room) ?? forms[room > 0 ? forms.length - 1 : 0];
  return lines.length > 0 ? [...lines, ''] : [];
}

function listLines(heading: string, items: readonly string[]): string[] {
  return items.length > 0 ? [heading, ...items.flatMap((item) => paragraph(item, '- '))] : [];
}

const statementOf = ({ study, claim }: CitedClaim): string =>
  `${shortNameOf(study.paper)}: ${claim.claim.replace(/\.$/, '')}`;

function inShort(cited: CitedClaim): string {
  const [amount] = describeOutcome({ ...cited.claim, low: null, high: null }, cited.claim.note?.unit);
  const isFork = cited.claim.robust === false && cited.claim.cause !== 'reading';
  const notes = [amount, describeCause(cited.claim), isFork && 'another reading differs'];
  return `${statementOf(cited)} (${notes.filter(Boolean).join('; ')}).`;
}

function inFull(cited: CitedClaim): string {
  const { claim } = cited;
  const [flips, bothRuns] = [describeFlips(claim), describeBothRuns(claim, claim)];
  const grounds = describeCause(claim);
  const ours = outcomeText({ ...claim, low: null, high: null }, claim.note?.unit);
  const against = claim.paperValue && `, against ${claim.paperValue}`;
  const result = bothRuns ? `Undecided: ${bothRuns}.` : `We get ${ours}${against}${grounds && `: ${grounds}`}.`;
  const own = claim.verdict === 'inconclusive' ? '' : `${verdictWord(claim.kind, claim.verdict)}, but `;
  return `${statementOf(cited)}. ${result}${flips && ` Verdict: ${own}${flips}.`}`;
}

/** A table for each kind of claim, with every choice that gives another outcome. */
export function everyClaimLines(studies: readonly Study[]): string[] {
  const claims = studies.flatMap((study) => study.claims);
  return groupBy(claims, ({ kind }) => kind).flatMap((own) => [
    describeTotals(own),
    ...formatTable(own.flatMap(claimRows), 4).replace(/^/gm, '  ').split('\n'),
    '',
  ]);
}

function claimRows(claim: JudgedClaim): string[][] {
  const { kind, choices } = claim;
  const aside = (text: string, outcome?: Outcome): string[] => ['', '', outcome ? amountOf(outcome) : '', `  ${text}`];
  const grounds = describeBothRuns(claim, claim) || describeCause(claim);
  return [
    [verdictWord(kind, claim.verdict), claim.experiment, amountOf(claim), claim.claim],
    ...(grounds ? [aside(grounds)] : []),
    ...flipsOf(claim, choices).map((row) => aside(`but ${verdictWord(kind, row.verdict)} with ${row.choice}`, row)),
    ...changesBeyond(claim, choices).map((row) =>
      aside(`beyond the paper, it ${BEYOND_WORDS[row.verdict]} with ${row.choice}`, row),
    ),
  ];
}

function amountOf({ measured, low, high }: Outcome): string {
  if (measured === null) return 'not judged';
  return formatEstimate({ value: measured, low: low ?? measured, high: high ?? measured });
}
