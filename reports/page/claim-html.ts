// A claim as a tile, as a row, and with its full account.

import { formatNumber } from '../../results/analysis/estimate.ts';
import { verdictWord } from '../../results/analysis/verdicts.ts';
import { type ClaimKind, type Outcome, VERDICTS, type Verdict } from '../../results/format/rows.ts';
import { describeFlips, describeOutcome, describeRobustness, describeVerdict, type JudgedClaim } from '../claims.ts';
import { type Markup, markup } from '../markup.ts';
import { list, sentence } from '../text.ts';
import { scaleSvg, toneOf } from './claim-scale.ts';
import { prose } from './prose.ts';

/** Drawn, since few fonts have these signs. */
const SIGNS: Readonly<Record<Verdict, string>> = {
  reproduced: 'M2 6.5l3 3 5-7',
  'not reproduced': 'M2.5 2.5l7 7m0-7l-7 7',
  inconclusive: 'M3.5 4a2.5 2.3 0 1 1 2.5 2.3v1m0 3v.1',
};

const signSvg = (verdict: Verdict): Markup =>
  markup`<svg class="sign" viewBox="0 0 12 12" aria-hidden="true"><path d="${SIGNS[verdict]}"/></svg>`;

export const COLUMN_HEADINGS = markup`<div class="row headings" aria-hidden="true"><span>Claim</span>
  <span>Claimed</span><span></span><span>Ours (95&nbsp;% interval)</span><span>Verdict</span></div>`;

/** Explains as much as these claims show. */
export function keyHtml(claims: readonly JudgedClaim[]): Markup {
  const scales = 'On each scale the band is the claimed range, and the dot and bar are our value and its interval.';
  const choices = markup`A ring is our value under another defensible choice, such as another rival or other images.
    A verdict is <i>robust</i> if every such choice gives it too.`;
  return markup`${claims.some(scaleSvg) && scales}
    ${claims.some(({ robust }) => robust !== null) ? choices : 'No verdict here was tried under another choice.'}`;
}

export function tileHtml(claim: JudgedClaim, file: string): Markup {
  const label = `${claim.claim} (${claim.kind}): ${describeVerdict(claim)}`;
  const classes = [toneOf(claim.verdict), claim.kind, claim.robust === false ? 'flips' : ''].join(' ').trim();
  return markup`<a class="${classes}" href="${file}#claim-${claim.id}" title="${label}">${signSvg(claim.verdict)}</a>`;
}

function verdictHtml(kind: ClaimKind, verdict: Verdict): Markup {
  return markup`<b class="verdict ${toneOf(verdict)}">${signSvg(verdict)}${verdictWord(kind, verdict)}</b>`;
}

function outcomeHtml(outcome: Outcome, unit?: string): Markup {
  const [amount, words] = describeOutcome(outcome, unit);
  return markup`${prose(amount)} <small>${words}</small>`;
}

/** With `file`, the statement links to its account on that page. */
export function rowHtml(claim: JudgedClaim, file?: string): Markup {
  const { id, kind, source, verdict, note } = claim;
  const statement = file ? markup`<a href="${file}#claim-${id}">${prose(claim.claim)}</a>` : prose(claim.claim);
  const flips = describeFlips(claim);
  return markup`<div class="row ${toneOf(verdict)}">
    <span class="statement">${statement} <small>(${file || !source ? kind : `${kind}, ${source}`})</small></span>
    <span class="claimed"><i>Claimed: </i>${prose(claim.paperValue)}</span><span class="drawn">${scaleSvg(claim)}</span>
    <span class="measured"><i>Ours: </i>${outcomeHtml(claim, note?.unit)}</span>
    <span class="judged">${verdictHtml(kind, verdict)}
    ${!flips && markup`<small>${describeRobustness(claim)}</small>`}</span>
    ${flips && markup`<span class="flip"><b>Not robust:</b> ${prose(sentence(flips))}</span>`}</div>`;
}

export function accountHtml(claim: JudgedClaim): Markup {
  const { id, kind, note, choices } = claim;
  const { repeat, untried = [] } = note ?? {};
  const again = VERDICTS.find((verdict) => verdict === repeat?.verdict);
  const value = repeat?.measured == null ? '' : `${formatNumber(repeat.measured)}, `;
  const details = [
    ['Rule', note?.rule && prose(note.rule)],
    ...choices.map((row) => [
      'Choice',
      markup`With ${prose(row.choice)}: ${prose(describeOutcome(row, note?.unit)[0])},
        ${verdictHtml(kind, row.verdict)}`,
    ]),
    ['Not tried', untried.length > 0 && `This run lacks the data for ${list(untried)}.`],
    ['Repeat', repeat && again && `With seed ${repeat.seed}: ${value}${verdictWord(kind, again)}.`],
    ['Id', markup`<code>${id}</code>`],
  ] as const;
  return markup`<li id="claim-${id}">${rowHtml(claim)}
    ${[note?.finding, note?.evidence].map((text) => text && markup`<p>${prose(text)}</p>`)}
    <details><summary>${choices.length > 0 ? 'Rule and other choices' : 'Rule'}</summary>
    <dl>${details.map(([term, text]) => text && markup`<dt>${term}</dt><dd>${text}</dd>`)}</dl></details></li>\n`;
}
