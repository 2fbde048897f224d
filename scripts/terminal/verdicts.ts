// The claims' verdicts as a run prints them: in short by paper, or every one.

import { answersOf, BEYOND_WORDS, describeTotals, isNotable, QUESTIONS } from '../../reports/answers.ts';
import {
  describeBothRuns,
  describeFlips,
  describeGrounds,
  type JudgedClaim,
  outcomeText,
  type Study,
  shortNameOf,
  studiesOf,
} from '../../reports/claims.ts';
import { sentence } from '../../reports/text.ts';
import { formatEstimate } from '../../results/analysis/estimate.ts';
import { changesBeyond, flipsOf, verdictWord } from '../../results/analysis/verdicts.ts';
import type { Results } from '../../results/format/results.ts';
import type { Outcome } from '../../results/format/rows.ts';
import { groupBy } from '../../results/history/entry.ts';
import { formatTable, oneLine, padEnd, print, printParagraph } from './print.ts';

/** A longer name leaves too little room beside it. */
const WIDEST_NAME = 24;

/** A line for each paper and question, and then the claims that a reader must not miss. */
export function printVerdicts(results: Results): void {
  const studies = studiesOf(results);
  const answers = studies.map((study) => ({ study, ...answersOf(study) }));
  printByPaper(
    QUESTIONS.held,
    answers.map(({ study, held }) => [study, held]),
  );
  printByPaper(
    QUESTIONS.today,
    answers.map(({ study, today }) => [study, today]),
  );
  const notable = studies.flatMap((study) => study.claims.filter(isNotable).map((claim) => ({ study, claim })));
  const failed = notable.filter(({ claim }) => claim.verdict === 'not reproduced');
  const disputed = notable.filter((each) => !failed.includes(each));
  for (const [heading, own] of [
    ['Not reproduced', failed],
    ['In dispute', disputed],
  ] as const) {
    if (own.length > 0) print(heading);
    for (const { study, claim } of own) printParagraph(`${shortNameOf(study.paper)}: ${describeClaim(claim)}`, '  - ');
  }
  if (answers.some(({ held, today }) => held || today)) print();
}

function printByPaper(question: string, answers: readonly (readonly [Study, string])[]): void {
  const given = answers.flatMap(([{ paper }, text]) => (text ? { name: oneLine(shortNameOf(paper)), text } : []));
  if (given.length > 0) print(question);
  const width = Math.max(...given.map(({ name }) => name.length));
  for (const { name, text } of given) {
    if (width > WIDEST_NAME) printParagraph(`${name}: ${text}`, '  - ');
    else printParagraph(text, `  ${padEnd(name, width)}  `);
  }
}

function describeClaim(claim: JudgedClaim): string {
  const [flips, bothRuns] = [describeFlips(claim), describeBothRuns(claim, claim)];
  const verdict = verdictWord(claim.kind, claim.verdict);
  const grounds = describeGrounds({ ...claim, size: null });
  const against = claim.paperValue && `, against ${claim.paperValue}`;
  const ours = `We get ${outcomeText({ ...claim, low: null, high: null }, claim.note?.unit)}${against}`;
  return [
    sentence(claim.claim),
    bothRuns ? `It is ${verdict}: ${bothRuns}.` : `${ours}${grounds && `: ${grounds}`}.`,
    flips && `It is ${claim.verdict === 'inconclusive' ? '' : `${verdict}, but `}${flips}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** A table for each kind of claim, with every choice that gives another outcome. */
export function printEveryClaim(results: Results): void {
  const claims = studiesOf(results).flatMap((study) => study.claims);
  for (const own of groupBy(claims, ({ kind }) => kind)) {
    print(describeTotals(own));
    print(`${formatTable(own.flatMap(claimRows), 4).replace(/^/gm, '  ')}\n`);
  }
}

function claimRows(claim: JudgedClaim): string[][] {
  const { kind, choices } = claim;
  const aside = (text: string, outcome?: Outcome): string[] => ['', '', outcome ? amountOf(outcome) : '', `  ${text}`];
  const grounds = describeBothRuns(claim, claim) || (claim.verdict === 'reproduced' ? '' : describeGrounds(claim));
  return [
    [verdictWord(kind, claim.verdict), claim.experiment, amountOf(claim), claim.claim],
    ...(grounds ? [aside(grounds)] : []),
    ...flipsOf(claim, choices).map((row) => aside(`but ${verdictWord(kind, row.verdict)} with ${row.choice}`, row)),
    ...changesBeyond(claim, choices).map((row) =>
      aside(`beyond the paper, ${BEYOND_WORDS[row.verdict]} with ${row.choice}`, row),
    ),
  ];
}

function amountOf({ measured, low, high }: Outcome): string {
  if (measured === null) return 'not judged';
  return formatEstimate({ value: measured, low: low ?? measured, high: high ?? measured });
}
