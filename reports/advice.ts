// Which structure to use for which job, from this run's numbers, in the words of both the page and the terminal.

import { formatAmount, formatNumber } from '../results/analysis/estimate.ts';
import type { Job } from '../results/format/outline.ts';
import type { RunRecord } from '../results/format/run-record.ts';
import { ownDatasets } from './brought.ts';
import { type ExperimentData, labelOf, provenanceOf } from './experiment-data.ts';
import type { Series } from './figures/series.ts';
import { type Place, rank } from './ranking.ts';
import { list, sentence } from './text.ts';

const RUNNERS_UP = 3;

/** A contender in a piece of advice. */
export interface Mention {
  readonly label: string;
  readonly title: string;
  /** Such as `142 µs`, or `142 µs (111×)` for one that is not chosen. */
  readonly cost: string;
}

export interface Advice {
  readonly job: string;
  readonly measured: ExperimentData;
  /** Whether it rests on images that the user brought. */
  readonly own: boolean;
  /** The images behind its numbers, in words. */
  readonly data: string;
  /** The cheapest, and those that cost about the same. */
  readonly chosen: readonly Mention[];
  readonly others: readonly Mention[];
  /** How many more were ranked. */
  readonly unnamed: number;
  /** Empty if the run shows each of the others to cost more. */
  readonly doubt: string;
  readonly remarks: string;
}

/** Advice on the user's images comes first. */
export function adviceOf(experiments: readonly ExperimentData[], run: RunRecord): Advice[] {
  return experiments
    .flatMap((measured) => (measured.experiment.jobs ?? []).flatMap((job) => adviseOn(job, measured, run) ?? []))
    .sort((a, b) => Number(b.own) - Number(a.own));
}

function adviseOn(job: Job, measured: ExperimentData, run: RunRecord): Advice | undefined {
  const { places, incomplete } = rank(job, measured);
  // One contender alone is no choice.
  if (places.length === 0 || places.length + incomplete.length < 2) return undefined;
  const own = ownDatasets(run).includes(job.scope.dataset);
  const seriesOf = ({ algorithm }: Place): Series | undefined => measured.series.find(({ id }) => id === algorithm);
  const mention = (place: Place): Mention => {
    const { algorithm, cost, ratio, standing } = place;
    const multiple = ratio && standing !== 'chosen' ? ` (${formatNumber(ratio.value)}×)` : '';
    const title = seriesOf(place)?.title ?? algorithm;
    return { label: labelOf(measured, algorithm), title, cost: formatAmount(cost.value, job.unit) + multiple };
  };
  const chosen = places.filter(({ standing }) => standing === 'chosen');
  const others = places.slice(chosen.length);
  const named = others.filter(
    (place, index) => own || index < RUNNERS_UP || place.standing === 'unclear' || seriesOf(place)?.plugin,
  );
  const unclear = others.filter(({ standing }) => standing === 'unclear').map((place) => mention(place).label);
  const remarks = [
    job.note && sentence(job.note),
    incomplete.length > 0 &&
      `Left out, for lack of some images: ${list(incomplete.map((id) => labelOf(measured, id)))}.`,
  ];
  const { dataset, extent } = provenanceOf(measured, job.scope, [{ ...job.measure, algorithm: places[0].algorithm }]);
  const lead = `This run cannot confirm the lead of ${mention(places[0]).label} over ${list(unclear)}`;
  return {
    job: job.title,
    measured,
    own,
    data: [dataset, extent].filter(Boolean).join('; '),
    chosen: chosen.map(mention),
    others: named.map(mention),
    unnamed: others.length - named.length,
    doubt: unclear.length > 0 ? `${lead}; ${closerLook(run)} measures more closely.` : '',
    remarks: remarks.filter(Boolean).join(' '),
  };
}

function closerLook({ options: { preset, processes } }: RunRecord): string {
  if (preset === 'paper') return `a run with more than ${processes} --processes`;
  return `--preset\u00a0${preset === 'smoke' ? 'quick' : 'paper'}`;
}
