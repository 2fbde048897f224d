// Every claim and its verdict as Markdown and LaTeX.

import { describeOutcome, describeVerdict, type JudgedClaim, type Study } from '../claims.ts';
import { escapeLatex, escapeMarkdown, sentence } from '../text.ts';
import { markdownRow } from './formats.ts';

const HEADINGS = ['Claim', 'Claimed', 'Measured (95\u00a0% interval)', 'Verdict'];
/** Of the line's width. */
const SHARES = [0.33, 0.13, 0.21, 0.27];
/** A LaTeX table cannot break across pages, and this many rows fit on one. */
const MOST_ROWS = 7;

function cellsOf(claim: JudgedClaim): string[] {
  const statement = `${claim.claim} (${[claim.kind, claim.source].filter(Boolean).join(', ')})`;
  const measured = describeOutcome(claim, claim.note?.unit).join(' ').trim();
  return [statement, claim.paperValue, measured, describeVerdict(claim)];
}

export function claimsMarkdown(studies: readonly Study[]): string {
  const tables = studies.map(({ paper, claims }) => [
    `**${escapeMarkdown(sentence(paper.title.trim()))}** ${escapeMarkdown(paper.citation ?? '')}`.trim(),
    '',
    markdownRow(HEADINGS),
    markdownRow(HEADINGS.map(() => ':--')),
    ...claims.map((claim) => markdownRow(cellsOf(claim).map(escapeMarkdown))),
    '',
  ]);
  return tables.flat().join('\n');
}

export function claimsLatex(studies: readonly Study[]): string {
  const row = (cells: readonly string[]): string =>
    `${cells.map((cell) => `\\raggedright ${escapeLatex(cell)}`).join(' & ')} \\tabularnewline`;
  const tables = studies.flatMap(({ paper, claims }) =>
    Array.from({ length: Math.ceil(claims.length / MOST_ROWS) }, (_, part) => [
      '\\begin{table}',
      '\\centering',
      '\\setlength{\\belowcaptionskip}{6pt}',
      '\\setlength{\\tabcolsep}{3pt}',
      `\\caption{${escapeLatex(`${sentence(paper.title)} The claims${part > 0 ? ', continued' : ''}.`)}}`,
      `\\label{tab:claims-${paper.id}${part > 0 ? `-${part + 1}` : ''}}`,
      '\\scriptsize',
      `\\begin{tabular}{@{}${SHARES.map((share) => `p{${share}\\linewidth}`).join('')}@{}}`,
      '\\toprule',
      row(HEADINGS),
      '\\midrule',
      claims
        .slice(part * MOST_ROWS, (part + 1) * MOST_ROWS)
        .map((claim) => row(cellsOf(claim)))
        .join('\n\\addlinespace\n'),
      '\\bottomrule',
      '\\end{tabular}',
      '\\end{table}',
    ]),
  );
  return ['% Needs \\usepackage{booktabs}.', ...tables.flat(), ''].join('\n');
}
