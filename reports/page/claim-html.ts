// A claim as a tile, as a row, and with its full account.

import { verdictWord } from '../../results/analysis/verdicts.ts';
import type { ChoiceKind, ChoiceRow, ClaimKind, Outcome, Verdict } from '../../results/format/rows.ts';
import { BEYOND_WORDS, KIND_NAMES } from '../answers.ts';
import {
  describeBothRuns,
  describeCause,
  describeFlips,
  describeOutcome,
  describeSize,
  describeVerdict,
  type JudgedClaim,
  type Study,
  shortNameOf,
} from '../claims.ts';
import { type Content, type Markup, markup } from '../markup.ts';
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
  const scales =
    'On each scale the band is the paper’s range or the rule’s, and the dot and bar are our value and its interval.';
  const rings = 'A ring is our value under another reading that the paper’s text allows.';
  const drawn = claims.filter(scaleSvg);
  return markup`${drawn.length > 0 && scales} ${drawn.some(({ robust }) => robust !== null) && rings}`;
}

export function tileHtml(claim: JudgedClaim, file: string): Markup {
  const label = `${claim.claim} (${KIND_NAMES[claim.kind][0]}): ${describeVerdict(claim)}`;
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

/** With `study`, the row stands away from its paper's page, and links to its account there. */
export function rowHtml(claim: JudgedClaim, study?: Study): Markup {
  const { id, kind, verdict, note } = claim;
  const statement = study ? markup`<a href="${study.file}#claim-${id}">${prose(claim.claim)}</a>` : prose(claim.claim);
  const source = [...(study ? [shortNameOf(study.paper), KIND_NAMES[kind][0]] : []), claim.source].filter(Boolean);
  const [flips, bothRuns] = [describeFlips(claim), describeBothRuns(claim, claim)];
  return markup`<div class="row ${toneOf(verdict)}">
    <span class="statement">${statement} ${source.length > 0 && markup`<small>(${source.join(', ')})</small>`}</span>
    <span class="claimed"><i>Claimed: </i>${prose(claim.paperValue)}</span><span class="drawn">${scaleSvg(claim)}</span>
    <span class="measured"><i>Ours: </i>${outcomeHtml(claim, note?.unit)}
    <small class="size">${describeSize(claim)}</small></span>
    <span class="judged">${verdictHtml(kind, verdict)} <small>${describeCause(claim)}</small></span>
    ${bothRuns && markup`<span class="aside"><b>The runs disagree:</b> ${prose(sentence(bothRuns))}</span>`}
    ${flips && markup`<span class="aside flip"><b>Depends on the reading:</b> ${prose(sentence(flips))}</span>`}</div>`;
}

export function accountHtml(claim: JudgedClaim): Markup {
  const { id, kind, note, choices } = claim;
  const { repeat, settled, untried = [] } = note ?? {};
  const choicesOf = (wanted: ChoiceKind): Markup[] =>
    choices.filter((row) => row.kind === wanted).map((row) => choiceHtml(claim, row));
  const again = repeat && describeOutcome({ low: null, high: null, ...repeat }, note?.unit)[0];
  const details: [term: string, texts: Content[]][] = [
    ['Rule', note?.rule ? [prose(note.rule)] : []],
    ['Other readings', choicesOf('reading')],
    ['Beyond the paper', choicesOf('beyond')],
    ['Not tried', untried.length > 0 ? [`This run lacks the data for ${list(untried)}.`] : []],
    ['Repeat', repeat ? [prose(`With seed ${repeat.seed}: ${again}, ${verdictWord(kind, repeat.verdict)}.`)] : []],
    ['Id', [markup`<code>${id}</code>`]],
  ];
  const entries = details
    .filter(([, texts]) => texts.length > 0)
    .map(([term, texts]) => markup`<dt>${term}</dt>${texts.map((text) => markup`<dd>${text}</dd>`)}`);
  // The sentence may say by itself when the rule was settled.
  const late = !/\bafter\b/.test(settled ?? '') && 'Settled after the data were seen: ';
  return markup`<li id="claim-${id}">${rowHtml(claim)}
    ${[note?.finding, note?.evidence].map((text) => text && markup`<p>${prose(text)}</p>`)}
    ${settled && markup`<p class="settled">${late}${prose(sentence(settled))}</p>`}
    <details><summary>${choices.length > 0 ? 'The rule, and other ways to judge it' : 'The rule'}</summary>
    <dl>${entries}</dl></details></li>\n`;
}

function choiceHtml(claim: JudgedClaim, row: ChoiceRow): Markup {
  const [amount] = describeOutcome(row, claim.note?.unit);
  const bothRuns = describeBothRuns(claim, row);
  // What lies beyond the paper passes no verdict on it.
  const verdict = row.kind === 'beyond' ? `which ${BEYOND_WORDS[row.verdict]}` : verdictHtml(claim.kind, row.verdict);
  return markup`With ${prose(row.choice)}: ${prose(amount)}, ${verdict}${bothRuns && prose(`; ${bothRuns}`)}.`;
}
