// What to use, as rows of the front page.

import { groupBy } from '../../results/analysis/groups.ts';
import type { Results } from '../../results/format/results.ts';
import { type Advice, adviceOf, type Mention } from '../advice.ts';
import type { Study } from '../claims.ts';
import { costGrids } from '../costs.ts';
import { type Markup, markup } from '../markup.ts';
import type { Exhibits } from './exhibits.ts';
import { prose } from './prose.ts';

/** Undefined if the run has nothing to go by. */
export function adviceHtml(studies: readonly Study[], results: Results): Markup | undefined {
  const all = adviceOf(
    studies.flatMap(({ experiments }) => experiments),
    results.run,
  );
  const pageOf = ({ measured }: Advice): string =>
    studies.find(({ experiments }) => experiments.includes(measured))?.file ?? '';
  const groups = groupBy(all, ({ data }) => data).map(
    (own) => markup`<div class="job headings"><span>Data: ${own[0].data}</span><span aria-hidden="true">Use</span>
      <span aria-hidden="true">The others take</span></div>${own.map((advice) => jobHtml(advice, pageOf(advice)))}`,
  );
  return all.length > 0 ? markup`<div class="jobs">${groups}</div>` : undefined;
}

function jobHtml({ job, measured, chosen, others, unnamed, doubt, remarks }: Advice, file: string): Markup {
  const name = ({ label, title }: Mention): Markup => markup`<span title="${title}">${label}</span>`;
  const cost = (mention: Mention): Markup => markup`<span class="cost">${mention.cost}</span>`;
  const use = chosen.map((each, index) => markup`${index > 0 && ' or '}<b>${name(each)}</b> ${cost(each)}`);
  const rest = others.map((each, index) => markup`${index > 0 && ', '}${name(each)}&nbsp;${cost(each)}`);
  return markup`<div class="job"><a href="${file}#experiment-${measured.experiment.id}">${job}</a>
    <span class="use"><i>Use </i>${use}</span>
    <span>${rest.length > 0 && markup`<i>The others take: </i>${rest}${unnamed > 0 && `, and ${unnamed} more`}.`}
    <small>${prose(`${doubt} ${remarks}`.trim())}</small></span></div>\n`;
}

/** For results without jobs: nothing says which contenders are floors, so costs are shown and none is recommended. */
export function costsHtml(studies: readonly Study[], results: Results, exhibits: Exhibits): Markup | undefined {
  const tables = studies
    .flatMap(({ experiments }) => experiments.flatMap((measured) => costGrids(measured, results)))
    .filter(({ rows }) => rows.length > 1)
    .map((grid) => markup`<details><summary>${grid.title}</summary>${exhibits.table(grid)}</details>`);
  const intro = 'These results name no jobs to rank the structures by. Here is what each costs.';
  return tables.length > 0 ? markup`<p class="key">${intro}</p>${tables}` : undefined;
}
