// Every claim by paper, short enough for the front page.

import { creditOf, type Study } from '../claims.ts';
import { type Markup, markup } from '../markup.ts';
import { count } from '../text.ts';
import { COLUMN_HEADINGS, keyHtml, rowHtml, tileHtml } from './claim-html.ts';
import { totalsHtml } from './totals.ts';

/** The papers share this many open rows. Each one's other claims are tiles, and unfold. */
const OPEN_ROWS = 12;

export function scorecardHtml(studies: readonly Study[]): Markup {
  if (studies.length === 0) return markup`<p>This run judges no claim.</p>`;
  const open = Math.max(2, Math.floor(OPEN_ROWS / studies.length));
  return markup`${totalsHtml(studies)}<div class="scorecard">${COLUMN_HEADINGS}
    ${studies.map((study) => studyHtml(study, open))}</div>
    <p class="key">Each tile is a claim. Identities and targets are outlined, and an amber corner marks a verdict
    that is not robust. ${keyHtml(studies.flatMap(({ claims }) => claims))}
    All claims as <a href="claims.md">Markdown</a> or
    <a href="claims.tex">LaTeX</a>.</p>`;
}

function studyHtml({ paper, file, claims }: Study, open: number): Markup {
  const rows = claims.map((claim) => rowHtml(claim, file));
  const folded = rows.length > open + 1 ? rows.splice(open) : [];
  const summary = count(folded.length, 'more claim');
  return markup`<div class="study"><div><h3><a href="${file}">${paper.title}</a></h3>
    <small>${creditOf(paper)}</small>
    <div class="tiles">${claims.map((claim) => tileHtml(claim, file))}</div></div>
    <div>${rows}
    ${folded.length > 0 && markup`<details><summary>${summary}</summary>${folded}</details>`}</div></div>\n`;
}
