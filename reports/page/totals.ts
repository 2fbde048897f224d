// How many claims held, kind by kind. Kinds are never added up.

import { type KindTotal, totalsByKind, verdictWord } from '../../results/analysis/verdicts.ts';
import type { ClaimKind } from '../../results/format/rows.ts';
import type { Study } from '../claims.ts';
import { type Markup, markup } from '../markup.ts';
import { count } from '../text.ts';

const PLURALS: Readonly<Record<ClaimKind, string>> = {
  measurement: 'measurements',
  bound: 'bounds',
  identity: 'identities',
  target: 'targets',
};

const MEANINGS: Readonly<Record<ClaimKind, string>> = {
  measurement: 'Observed in the papers',
  bound: 'Proved in the papers',
  identity: 'True by arithmetic or construction',
  target: 'Our own targets',
};

/** A plug-in's measurements and bounds are totalled apart from the published ones. */
export function totalsHtml(studies: readonly Study[]): Markup {
  const isOther = ({ paper }: Study, kind: ClaimKind): boolean =>
    !paper.citation && (kind === 'measurement' || kind === 'bound');
  const totals = (other: boolean): KindTotal[] =>
    totalsByKind(studies.flatMap((study) => study.claims.filter(({ kind }) => isOther(study, kind) === other)));
  const items = [
    ...totals(false).map((total) => totalHtml(total, MEANINGS[total.kind])),
    ...totals(true).map((total) => totalHtml(total, 'From no paper')),
  ];
  return markup`<ul class="totals">${items}</ul>`;
}

function totalHtml({ kind, total, verdicts, notRobust }: KindTotal, meaning: string): Markup {
  const word = verdictWord(kind, 'reproduced');
  const held = verdicts.reproduced;
  const rest = (['not reproduced', 'inconclusive'] as const).flatMap((verdict) =>
    verdicts[verdict] > 0 ? `${verdicts[verdict]} ${agree(verdictWord(kind, verdict), verdicts[verdict])}` : [],
  );
  const shaky = notRobust > 0 ? [`${count(notRobust, 'depends', 'depend')} on a choice`] : [];
  return markup`<li><small>${meaning}</small>
    <b>${held} of ${count(total, kind, PLURALS[kind])} ${agree(word, held)}</b>
    <span>${[rest.join(', '), ...shaky].filter(Boolean).join('; ')}</span></li>`;
}

/** `1 holds`, `2 hold` */
const agree = (word: string, number: number): string => (number === 1 ? word : word.replace(/s$/, ''));
