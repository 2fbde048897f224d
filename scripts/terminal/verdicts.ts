// The claims' verdicts as a run prints them: a table for each kind, under its total.

import { creditOf, studiesOf } from '../../reports/claims.ts';
import { formatEstimate } from '../../results/analysis/estimate.ts';
import { flipsOf, type KindTotal, totalsByKind, verdictWord } from '../../results/analysis/verdicts.ts';
import type { Results } from '../../results/format/results.ts';
import { type ClaimKind, type Outcome, VERDICTS } from '../../results/format/rows.ts';
import { formatTable, print, printParagraph } from './print.ts';

const HEADINGS: Readonly<Record<ClaimKind, string>> = {
  measurement: 'Measurements',
  bound: 'Bounds',
  identity: 'Identities',
  target: 'Our own targets',
};

export function printVerdicts(results: Results, { verbose = false }: { readonly verbose?: boolean } = {}): void {
  if (verbose) {
    printEveryClaim(results);
    return;
  }
  const studies = studiesOf(results).filter(({ claims }) => claims.length > 0);
  for (const { paper, claims } of studies) {
    printParagraph(`${creditOf(paper) || paper.title}: ${totalsByKind(claims).map(heading).join('. ')}`);
  }
  const failed = studies.flatMap(({ claims }) => claims.filter(({ verdict }) => verdict === 'not reproduced'));
  if (failed.length > 0) print('\nNot reproduced');
  for (const claim of failed) printParagraph(`${claim.claim}: ${measuredText(claim)}`, '  - ');
  if (studies.length > 0) print();
}

function printEveryClaim({ claims, sensitivity }: Results): void {
  for (const total of totalsByKind(claims)) {
    const { kind } = total;
    const rows = claims
      .filter((claim) => claim.kind === kind)
      .flatMap((claim) => [
        [verdictWord(kind, claim.verdict), claim.experiment, measuredText(claim), claim.claim],
        ...flipsOf(claim, sensitivity).map((flip) => {
          const change = `  but ${verdictWord(kind, flip.verdict)} with ${flip.choice}`;
          return ['', '', measuredText(flip), change];
        }),
      ]);
    print(heading(total));
    print(`${formatTable(rows, 4).replace(/^/gm, '  ')}\n`);
  }
}

function heading({ kind, verdicts, notRobust }: KindTotal): string {
  const counts = VERDICTS.filter((verdict) => verdicts[verdict] > 0).map((verdict) => {
    const word = verdictWord(kind, verdict);
    return `${verdicts[verdict]} ${kind === 'identity' && verdicts[verdict] > 1 ? word.replace(/s$/, '') : word}`;
  });
  const dependent = notRobust > 0 ? `; ${notRobust} ${notRobust === 1 ? 'depends' : 'depend'} on a choice` : '';
  return `${HEADINGS[kind]}: ${counts.join(', ')}${dependent}`;
}

function measuredText({ measured, low, high }: Outcome): string {
  if (measured === null) return 'not judged';
  return formatEstimate({ value: measured, low: low ?? measured, high: high ?? measured });
}
