// Every claim and its verdict as Markdown and LaTeX.

import { KIND_NAMES } from '../answers.ts';
import { describeVerdict, type JudgedClaim, outcomeText, type Study } from '../claims.ts';
import { escapeMarkdown, sentence } from '../text.ts';
import { markdownRow } from './formats.ts';
import { wordTablesLatex } from './latex-words.ts';

const HEADINGS = ['Claim', 'Claimed', 'Measured (95\u00a0% interval)', 'Verdict'];
/** Of the line's width. */
const SHARES = [0.34, 0.18, 0.22, 0.26];

function cellsOf(claim: JudgedClaim): string[] {
  const statement = `${claim.claim} (${[KIND_NAMES[claim.kind][0], claim.source].filter(Boolean).join(', ')})`;
  return [statement, claim.paperValue, outcomeText(claim, claim.note?.unit), describeVerdict(claim)];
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
  const tables = studies.map(({ paper, claims }) => ({
    label: `claims-${paper.id}`,
    title: `${sentence(paper.title)} The claims.`,
    headings: HEADINGS,
    rows: claims.map(cellsOf),
  }));
  return wordTablesLatex(tables, SHARES);
}
