// Which structure to use for which job, from this run's numbers.

import { formatAmount, formatEstimate, formatNumber } from '../../results/analysis/estimate.ts';
import type { Job } from '../../results/format/outline.ts';
import type { RunRecord } from '../../results/format/run-record.ts';
import type { Study } from '../claims.ts';
import { type ExperimentData, provenanceOf } from '../experiment-data.ts';
import { type Markup, markup } from '../markup.ts';
import { type Place, rank } from '../ranking.ts';
import { gridOf } from '../tables/grid.ts';
import { list, sentence } from '../text.ts';
import type { Exhibits } from './exhibits.ts';
import { prose } from './prose.ts';

/** The dataset that `--images` makes of a user's files. */
const GIVEN_IMAGES = 'images';
const RUNNERS_UP = 3;

/** The natural images that the user brought, as files or in a plug-in. */
export function ownDatasets({ naturalDatasets }: RunRecord): string[] {
  return naturalDatasets.filter((id, index) => index > 0 || id === GIVEN_IMAGES);
}

/** Undefined if the run has nothing to go by. */
export function adviceHtml(studies: readonly Study[], run: RunRecord, exhibits: Exhibits): Markup | undefined {
  const own = ownDatasets(run);
  const all = studies.flatMap(({ file, experiments }) =>
    experiments.flatMap((measured) =>
      (measured.experiment.jobs ?? []).flatMap((job) => jobRow(job, measured, file, own.length > 0) ?? []),
    ),
  );
  if (all.length === 0) return summariesHtml(studies, own[0] ?? run.naturalDatasets[0], exhibits);
  const jobs = all.toSorted((a, b) => Number(own.includes(b.dataset)) - Number(own.includes(a.dataset)));
  const groups = [...new Set(jobs.map(({ data }) => data))].map(
    (data) => markup`<div class="job headings"><span>Data: ${data}</span><span aria-hidden="true">Use</span>
      <span aria-hidden="true">The others take, as a multiple of that</span></div>
      ${jobs.filter((job) => job.data === data).map(({ html }) => html)}`,
  );
  return markup`<div class="jobs">${groups}</div>`;
}

interface JobRow {
  readonly dataset: string;
  /** The dataset and level in words. */
  readonly data: string;
  readonly html: Markup;
}

function jobRow(job: Job, measured: ExperimentData, file: string, inFull: boolean): JobRow | undefined {
  const { places, incomplete } = rank(job, measured);
  if (places.length === 0) return undefined;
  const [best, ...tied] = places.filter((place) => place.tied);
  const name = ({ algorithm }: Place): Markup => {
    const title = measured.series.find(({ id }) => id === algorithm)?.title ?? algorithm;
    return markup`<code title="${title}">${algorithm}</code>`;
  };
  const others = places.filter((place) => !place.tied);
  const shown = inFull ? others : others.slice(0, RUNNERS_UP);
  const behind = shown.map((place, index) => {
    const { ratio, cost } = place;
    const amount = ratio ? `${formatNumber(ratio.value)}×` : formatAmount(cost.value, job.unit);
    const exactly = formatEstimate(ratio ?? cost, ratio && '×');
    return markup`${index > 0 && ', '}${name(place)}&nbsp;<span title="${exactly}">${amount}</span>`;
  });
  const remarks = [
    places.length === 1 && 'No other was measured.',
    tied.length > 0 && 'Too close to call in this run.',
    job.note && sentence(job.note),
    incomplete.length > 0 && `Left out, for lack of some images: ${list(incomplete)}.`,
  ].filter(Boolean);
  const more = others.length > shown.length && `, and ${others.length - shown.length} more`;
  const link = `${file}#experiment-${measured.experiment.id}`;
  const html = markup`<div class="job"><a href="${link}">${job.title}</a>
    <span class="use"><i>Use </i><b>${name(best)}</b>
    <span class="cost">${formatAmount(best.cost.value, job.unit)}</span>
    ${tied.map((place) => markup` or <b>${name(place)}</b>`)}</span>
    <span>${shown.length > 0 && markup`<i>The others take: </i>${behind}${more}.`}
    <small>${prose(remarks.join(' '))}</small></span></div>\n`;
  const { dataset, extent } = provenanceOf(measured, job.scope, [{ ...job.measure, algorithm: best.algorithm }]);
  return { dataset: job.scope.dataset, data: `${dataset}; ${extent}`, html };
}

/** Without jobs nothing says which contenders are floors, so the costs are shown and none is recommended. */
function summariesHtml(studies: readonly Study[], dataset: string, exhibits: Exhibits): Markup | undefined {
  const tables = studies
    .flatMap(({ experiments }) => experiments)
    .flatMap((measured) => {
      const { id, title, summary: columns } = measured.experiment;
      const scope = { dataset, level: 'highest' } as const;
      const grid = gridOf({ id: `${id}-costs`, title, caption: '', scope, rows: 'algorithm', columns }, measured);
      if (!grid || grid.rows.length < 2) return [];
      return markup`<details><summary>${title}</summary>${exhibits.table(grid)}</details>`;
    });
  const intro = 'These results name no jobs to rank the structures by. Here is what each costs on the natural images.';
  return tables.length > 0 ? markup`<p class="key">${intro}</p>${tables}` : undefined;
}
