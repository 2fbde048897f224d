// The claims of a run by paper, and each one's account in its section.

import { formatEstimate, formatNumber } from '../../results/analysis/estimate.ts';
import type { ClaimNote, Paper } from '../../results/format/outline.ts';
import type { Results } from '../../results/format/results.ts';
import type { ClaimRow, Verdict } from '../../results/format/rows.ts';
import { type Markup, markup } from '../markup.ts';
import { sentence } from '../text.ts';
import { prose } from './prose.ts';

export interface JudgedClaim extends ClaimRow {
  readonly number: number;
  readonly note?: ClaimNote;
}

/** A paper's experiments and their claims. */
export interface Chapter {
  readonly number: number;
  readonly paper: Paper;
  readonly experiments: readonly string[];
  readonly claims: readonly JudgedClaim[];
}

export const SIGNS: Readonly<Record<Verdict, string>> = { reproduced: '✓', 'not reproduced': '✗', inconclusive: '?' };

/** Published papers first, then the project's own and plug-ins' experiments. Claims are numbered throughout. */
export function chaptersOf({ outline, claims }: Results): Chapter[] {
  const papers = [...new Map(outline.experiments.map(({ paper }) => [paper.id, paper])).values()];
  let claimsSoFar = 0;
  return papers
    .toSorted((a, b) => Number(!a.citation) - Number(!b.citation))
    .map((paper, index) => {
      const experiments = outline.experiments.filter((experiment) => experiment.paper.id === paper.id);
      const judged = experiments.flatMap(({ id, claims: notes }) =>
        claims
          .filter((row) => row.experiment === id)
          .map((row) => ({ ...row, number: ++claimsSoFar, note: notes.find(({ claim }) => claim === row.claim) })),
      );
      return { number: index + 1, paper, experiments: experiments.map(({ id }) => id), claims: judged };
    });
}

export function measuredHtml({ measured, low, high, note }: JudgedClaim): Markup {
  if (measured === null) return markup`<small>not measured</small>`;
  // A sign that opens the unit belongs to the number: 2× (1.9–2.1) as fast.
  const [, sign = '', words] = /^([×%](?= |$))?(.*)$/s.exec(note?.unit ?? '') ?? [];
  const estimate = { value: measured, low: low ?? measured, high: high ?? measured };
  return markup`${prose(formatEstimate(estimate, sign.replace('%', '\u00a0%')))} <small>${words}</small>`;
}

export const verdictClass = (verdict: Verdict): string => verdict.replace(' ', '-');

export function verdictHtml(verdict: Verdict): Markup {
  return markup`<span class="verdict ${verdictClass(verdict)}"><i aria-hidden="true">${SIGNS[verdict]}</i>${verdict}</span>`;
}

export function claimHtml(claim: JudgedClaim): Markup {
  const { number, note, verdict } = claim;
  const repeat = note?.repeat;
  const again = repeat && (repeat.measured === null ? '' : `${formatNumber(repeat.measured)}, `) + repeat.verdict;
  const details = [
    ['Rule', note?.rule && prose(note.rule)],
    ['Result', markup`${measuredHtml(claim)}${claim.paperValue && markup`; claimed: ${prose(claim.paperValue)}`}`],
    ['Evidence', note?.evidence && prose(note.evidence)],
    ['Repeat', repeat && `With seed ${repeat.seed}: ${again}.`],
  ] as const;
  return markup`<div class="claim ${verdictClass(verdict)}" id="claim-${number}">
    <h4><span>Claim ${number}. ${prose(sentence(claim.claim))}</span> ${verdictHtml(verdict)}</h4>
    ${note?.finding && markup`<p>${prose(note.finding)}</p>`}
    <dl>${details.map(([term, text]) => text && markup`<dt>${term}</dt><dd>${text}</dd>`)}</dl></div>\n`;
}
