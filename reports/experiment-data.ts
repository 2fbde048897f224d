import { Measurements } from '../results/analysis/measurements.ts';
import type { ExperimentOutline, Measure, Scope } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import { assignSeries, type Series } from './figures/series.ts';
import { count, list } from './text.ts';

/** One experiment of a run, with all that its figures and tables are made from. */
export interface ExperimentData {
  readonly experiment: ExperimentOutline;
  readonly data: Measurements;
  /** The experiment's contenders, those of plug-ins first. */
  readonly series: readonly Series[];
  readonly datasets: Results['outline']['datasets'];
}

export function experimentsOf({ outline, rows, samples, run }: Results): ExperimentData[] {
  const assigned = assignSeries(outline);
  return outline.experiments.map((experiment) => {
    const own = (entry: { readonly experiment: string }): boolean => entry.experiment === experiment.id;
    return {
      experiment,
      data: new Measurements(rows.filter(own), samples.filter(own), run.naturalDatasets[0]),
      series: experiment.algorithms
        .flatMap(({ id }) => assigned.get(id) ?? [])
        .sort((a, b) => Number(b.plugin) - Number(a.plugin)),
      datasets: outline.datasets,
    };
  });
}

/** The algorithms that have the measure, in the experiment's order. A measure that names one has only that. */
export function algorithmsWith({ data, series }: ExperimentData, measure: Measure, scope: Scope): string[] {
  if (measure.algorithm !== undefined) return data.has(measure, scope) ? [measure.algorithm] : [];
  const measured = data.algorithms(measure, scope);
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
}

export function provenanceOf(
  { data, datasets }: ExperimentData,
  scope: Scope,
  measures: readonly Measure[],
): Provenance {
  const dataset = datasetName(datasets, scope.dataset);
  const images = new Set(measures.flatMap((measure) => data.images(scope, measure))).size;
  const span = describeLevels(measures.flatMap((measure) => data.levels(scope, measure)));
  const obvious = data.images({ dataset: scope.dataset }).length === 1 || saysHowMany(dataset, images);
  return { dataset, extent: obvious ? span : `${count(images, 'image')}, ${span}` };
}

/**
 * The highest level can differ between operations. Where `measures` fall short of the exhibit's highest, their title
 * says so.
 */
export function withOwnLevel(
  title: string,
  { data }: ExperimentData,
  scope: Scope,
  measures: readonly Measure[],
): string {
  if (scope.level !== 'highest' || measures.length === 0) return title;
  const [own] = data.levels(scope, measures[0]);
  return own < data.levels(scope)[0] ? `${title}, level ${own}` : title;
}

function describeLevels(measured: readonly number[]): string {
  const levels = [...new Set(measured)].sort((a, b) => a - b);
  const [lowest, highest] = [levels[0], levels[levels.length - 1]];
  if (lowest === highest) return `level ${lowest} (${2 ** lowest}×${2 ** lowest})`;
  return `levels ${highest - lowest < levels.length ? `${lowest}–${highest}` : list(levels.map(String))}`;
}

export function describeProvenance({ dataset, extent }: Provenance): string {
  return `Data: ${dataset}; ${extent.replace(/(?<!,) /g, '\u00a0')}.`;
}
