// The verdicts at a glance, and the table of every claim.

import { VERDICTS } from '../../results/format/rows.ts';
import { type Markup, markup } from '../markup.ts';
import { count, list } from '../text.ts';
import { type Chapter, type JudgedClaim, measuredHtml, SIGNS, verdictClass, verdictHtml } from './claims.ts';
import { prose } from './prose.ts';

/** A numbered section of the page. */
export interface Entry {
  readonly anchor: string;
  readonly title: string;
  readonly claims: readonly JudgedClaim[];
}

/** Such as `Of 9 claims from 2 papers, 7 are reproduced and 2 are inconclusive.` */
export function tally(chapters: readonly Chapter[]): string {
  const published = chapters.filter(({ paper, claims }) => paper.citation && claims.length > 0);
  const own = chapters.filter(({ paper }) => !paper.citation).flatMap(({ claims }) => claims);
  const of = (claims: readonly JudgedClaim[], origin: string): string => {
    const parts = VERDICTS.flatMap((verdict) => {
      const { length } = claims.filter((claim) => claim.verdict === verdict);
      const subject = length > 1 && length === claims.length ? 'all are' : count(length, 'is', 'are');
      return length > 0 ? [`${subject} ${verdict}`] : [];
    });
    return claims.length > 0 ? `Of ${count(claims.length, 'claim')} ${origin}, ${list(parts)}.` : '';
  };
  const fromPapers = published.flatMap(({ claims }) => claims);
  return `${of(fromPapers, `from ${count(published.length, 'paper')}`)} ${of(own, 'of our own')}`.trim();
}

/** The table of contents, with a tile for each claim. */
export function contentsHtml(entries: readonly Entry[]): Markup {
  const tile = ({ number, claim, verdict }: JudgedClaim): Markup => {
    const label = `Claim ${number}, ${verdict}: ${claim}`;
    return markup`<a class="${verdictClass(verdict)}" href="#claim-${number}" title="${label}" aria-label="${label}">${SIGNS[verdict]}</a>`;
  };
  const items = entries.map(
    ({ anchor, title, claims }, index) =>
      markup`<li><span class="number">${index + 1}</span><a href="#${anchor}">${title}</a><span class="tiles">${claims.map(tile)}</span></li>\n`,
  );
  return markup`<nav aria-label="Contents"><ol>${items}</ol></nav>`;
}

export function scorecardHtml(chapters: readonly Chapter[]): Markup {
  const groups = chapters
    .filter(({ claims }) => claims.length > 0)
    .map(
      ({ number, paper, claims }) => markup`<tbody>
        <tr><th colspan="5" scope="rowgroup"><a href="#paper-${paper.id}">§${number} ${paper.title}</a>
        <small>${authorsOf(paper.citation)}</small></th></tr>
        ${claims.map(scoreRow)}</tbody>`,
    );
  if (groups.length === 0) return markup`<p>This run judges no claim.</p>`;
  return markup`<table class="scorecard">
    <thead><tr><td></td><th scope="col">Claim</th><th scope="col">Claimed</th><th scope="col">Measured (95&nbsp;% interval)</th><th scope="col">Verdict</th></tr></thead>
    ${groups}</table>`;
}

/** What stands before a citation's quoted title. */
function authorsOf(citation = ''): string | undefined {
  return /^(.*?), [“"]/.exec(citation)?.[1];
}

function scoreRow(claim: JudgedClaim): Markup {
  return markup`<tr><td>${claim.number}</td><td><a href="#claim-${claim.number}">${prose(claim.claim)}</a></td>
    <td data-label="Claimed">${prose(claim.paperValue)}</td><td data-label="Measured">${measuredHtml(claim)}</td>
    <td>${verdictHtml(claim.verdict)}</td></tr>\n`;
}
