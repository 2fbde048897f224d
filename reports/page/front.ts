// The front page: what was found, what held, and what to use.

import { verdictWord } from '../../results/analysis/verdicts.ts';
import type { Results } from '../../results/format/results.ts';
import { creditOf, describeFlips, describeOutcome, type JudgedClaim, type Study } from '../claims.ts';
import { type Markup, markup } from '../markup.ts';
import { adviceHtml, ownDatasets } from './advice.ts';
import type { Exhibits } from './exhibits.ts';
import { problemsHtml } from './problems.ts';
import { prose } from './prose.ts';
import { scorecardHtml } from './scorecard.ts';

export const FRONT_TITLE = 'Do the classic quadtree results still hold?';

const INTRODUCTION = markup`<p class="abstract">A region quadtree stores a binary image as nested squares of one colour.
  quadbench implements published quadtree algorithms, checks their answers against the pixels, measures them side by
  side, and judges each paper’s claims by stated rules.</p>`;

export function frontHtml(results: Results, studies: readonly Study[], exhibits: Exhibits): Markup {
  const section = (id: string, title: string, content?: Markup): Markup | undefined =>
    content && markup`<section id="${id}"><h2>${title}</h2>${content}</section>\n`;
  const own = ownDatasets(results.run).length > 0;
  const findings = section('findings', 'What we found', findingsHtml(studies));
  const claims = section('claims', 'What held', scorecardHtml(studies.filter(({ claims }) => claims.length > 0)));
  const advice = section(
    'advice',
    `What to use${own ? ' on your images' : ''}`,
    adviceHtml(studies, results.run, exhibits),
  );
  const problems = section('problems', 'Failures and skips', problemsHtml(results));
  const jump = advice && !own && markup`<p class="jump"><a href="#advice">Skip to what to use</a></p>`;
  return markup`${INTRODUCTION}${jump}${own ? [advice, findings, claims] : [findings, claims, advice]}${problems}`;
}

function findingsHtml(studies: readonly Study[]): Markup | undefined {
  const items = studies.flatMap((study) => {
    const link = markup`<a href="${study.file}">${creditOf(study.paper) || study.paper.title.split(': ')[0]}</a>`;
    return headlinesOf(study).map((text) => markup`<li>${prose(text)} ${link}</li>\n`);
  });
  return items.length > 0 ? markup`<ul class="findings">${items}</ul>` : undefined;
}

/** A study without headlines is spoken for by its first claim that failed and its first that held. */
function headlinesOf({ experiments, claims }: Study): string[] {
  const declared = experiments.flatMap(({ experiment }) => experiment.headlines ?? []);
  if (declared.length > 0) return declared;
  return (['not reproduced', 'reproduced'] as const).flatMap((verdict) =>
    claims
      .filter((claim) => claim.verdict === verdict && claim.kind !== 'identity')
      .slice(0, 1)
      .map(asHeadline),
  );
}

function asHeadline(claim: JudgedClaim): string {
  const [amount, words] = describeOutcome({ ...claim, low: null, high: null }, claim.note?.unit);
  // A bound's number is a fitted growth, which says nothing without its rule.
  const measured = claim.kind === 'bound' ? '' : `: we measured ${amount} ${words}`.trim();
  const flips = describeFlips(claim);
  const verdict = verdictWord(claim.kind, claim.verdict);
  return `“${claim.claim}” is ${verdict}${measured}.${flips && ` It is ${flips}.`}`;
}
