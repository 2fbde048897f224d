import { Measurements } from '../results/analysis/measurements.ts';
import type { ExperimentOutline, Measure, Scope } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import { IMAGE } from '../results/format/rows.ts';
import { assignSeries, type Series } from './figures/series.ts';
import { count, list } from './text.ts';

/** One experiment of a run, with all that its figures and tables are made from. */
export interface ExperimentData {
  readonly experiment: ExperimentOutline;
  readonly data: Measurements;
  /** The experiment's contenders, those of plug-ins first. */
  readonly series: readonly Series[];
  readonly datasets: Results['outline']['datasets'];
  /** The datasets whose images were measured whole, each at its own size. */
  readonly whole?: readonly string[];
  /** Only these algorithms are shown. */
  readonly chosen?: readonly string[];
}

const indexed = new WeakMap<Results['rows'], { samples: Results['samples']; byId: Map<string, Measurements> }>();

/** Made when first asked for, and shared by all that read the same rows. One figure then costs only its own. */
function measurementsOf({ rows, samples, run }: Results, id: string): Measurements {
  const known = indexed.get(rows);
  const byId = known?.samples === samples ? known.byId : new Map<string, Measurements>();
  indexed.set(rows, { samples, byId });
  const own = (entry: { readonly experiment: string }): boolean => entry.experiment === id;
  const data = byId.get(id) ?? new Measurements(rows.filter(own), samples.filter(own), run.naturalDatasets[0]);
  byId.set(id, data);
  return data;
}

export function experimentsOf(results: Results): ExperimentData[] {
  const { outline, run } = results;
  const assigned = assignSeries(outline);
  return outline.experiments.map((experiment) => {
    return {
      experiment,
      get data(): Measurements {
        return measurementsOf(results, experiment.id);
      },
      series: experiment.algorithms
        .flatMap(({ id }) => assigned.get(id) ?? [])
        .sort((a, b) => Number(b.plugin) - Number(a.plugin)),
      datasets: outline.datasets,
      whole: run.options.whole ? [...new Set(run.images.flatMap(({ dataset, width }) => (width ? dataset : [])))] : [],
    };
  });
}

/** The algorithms that have the measure, in the experiment's order. A measure that names one has only that. */
export function algorithmsWith({ data, series, chosen }: ExperimentData, measure: Measure, scope: Scope): string[] {
  // The image's own facts are no algorithm's, and always shown.
  const isShown = (id: string): boolean => id === IMAGE || (chosen?.includes(id) ?? true);
  const { algorithm } = measure;
  if (algorithm !== undefined) return isShown(algorithm) && data.has(measure, scope) ? [algorithm] : [];
  const measured = data.algorithms(measure, scope).filter(isShown);
  return [...new Set([...series.map(({ id }) => id), ...measured])].filter((id) => measured.includes(id));
}

export function labelOf({ series }: { readonly series: readonly Series[] }, algorithm: string): string {
  return series.find(({ id }) => id === algorithm)?.label ?? algorithm;
}

export function datasetTitle(datasets: ExperimentData['datasets'], id: string): string {
  return datasets.find((dataset) => dataset.id === id)?.title ?? id;
}

/** A title of the form `Name: description` is too long for every caption, so they give the name. */
export function datasetName(datasets: ExperimentData['datasets'], id: string): string {
  const nameOf = (title: string): string => title.split(': ')[0];
  const title = datasetTitle(datasets, id);
  const ambiguous = datasets.some((other) => other.id !== id && nameOf(other.title) === nameOf(title));
  return ambiguous ? title : nameOf(title);
}

/** Whether a title such as `USC-SIPI, 3 of 53 images` already gives this number. */
export function saysHowMany(title: string, images: number): boolean {
  return new RegExp(`(?<!of) ${images}( of \\d+)? images?\\b`).test(title);
}

/** Where an exhibit's numbers come from. */
export interface Provenance {
  readonly dataset: string;
  /** Which part of it, such as `12 images, levels 5–10`. */
  readonly extent: string;
  /** A sentence on the algorithms that were not measured on all of them. */
  readonly gaps?: string;
}

/** The count in a title such as `USC-SIPI, 3 of 53 images`. */
const STATED_COUNT = /, (\d+)(?: of (\d+))? images?\b/;

/** It counts only the images behind `measures`, and names the algorithms that have fewer. */
export function provenanceOf(measured: ExperimentData, scope: Scope, measures: readonly Measure[]): Provenance {
  const { data, datasets, whole = [] } = measured;
  const imagesOf = (some: readonly Measure[]): number => new Set(some.flatMap((each) => data.images(scope, each))).size;
  const own = measures.filter(({ algorithm }) => algorithm !== IMAGE);
  const counted = own.length > 0 ? own : measures;
  const images = imagesOf(counted);
  const dataset = datasetName(datasets, scope.dataset).replace(STATED_COUNT, (stated, used: string, total = used) =>
    Number(used) === images ? stated : `, ${images} of ${count(Number(total), 'image')}`,
  );
  const span = whole.includes(scope.dataset)
    ? 'each at its own size'
    : describeLevels(counted.flatMap((measure) => data.levels(scope, measure)));
  const obvious = data.images({ dataset: scope.dataset }).length === 1 || STATED_COUNT.test(dataset);
  const short = [...new Set(own.map(({ algorithm }) => algorithm ?? ''))].flatMap((id) => {
    const has = imagesOf(own.filter(({ algorithm }) => algorithm === id));
    return has < images ? `${labelOf(measured, id)} (${has})` : [];
  });
  const extent = obvious ? span : `${count(images, 'image')}, ${span}`;
  return { dataset, extent, ...(short.length > 0 && { gaps: `Fewer images for ${list(short)}.` }) };
}

/**
 * The highest level can differ between operations. Where `measures` fall short of the exhibit's highest, their title
 * says so.
 */
export function withOwnLevel(
  title: string,
  { data, whole = [] }: ExperimentData,
  scope: Scope,
  measures: readonly Measure[],
): string {
  if (scope.level !== 'highest' || whole.includes(scope.dataset) || measures.length === 0) return title;
  const [own] = data.levels(scope, measures[0]);
  return own < data.levels(scope)[0] ? `${title}, level ${own}` : title;
}

function describeLevels(measured: readonly number[]): string {
  const levels = [...new Set(measured)].sort((a, b) => a - b);
  const [lowest, highest] = [levels[0], levels[levels.length - 1]];
  if (lowest === highest) return `level ${lowest} (${2 ** lowest}×${2 ** lowest})`;
  return `levels ${highest - lowest < levels.length ? `${lowest}–${highest}` : list(levels.map(String))}`;
}

export function describeProvenance({ dataset, extent, gaps }: Provenance): string {
  return `Data: ${dataset}; ${extent.replace(/(?<!,) /g, '\u00a0')}.${gaps ? ` ${gaps}` : ''}`;
}
