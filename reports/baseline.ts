// Chooses what a report's ratios divide by.

import type { Column, ExperimentOutline, Figure, Measure, Panel, Scope } from '../results/format/outline.ts';
import type { Results } from '../results/format/results.ts';
import { algorithmsWith, type ExperimentData, experimentsOf, labelOf } from './experiment-data.ts';

type OwnPanel = Extract<Panel, { measure: unknown }>;

/**
 * The results with their figures and tables set against `wanted`, wherever that has the measure. Elsewhere
 * the declared divisor stays, and if the run lacks that too, another contender stands in.
 */
export function withBaseline(results: Results, wanted = results.run.options.baseline): Results {
  const experiments = experimentsOf(results).map((measured): ExperimentOutline => {
    const { experiment } = measured;
    const tables = experiment.tables.map((table) => {
      if (table.columns.some((column) => 'paper' in column)) return table;
      return { ...table, columns: table.columns.map((column) => rebaseColumn(column, table.scope, measured, wanted)) };
    });
    return { ...experiment, figures: experiment.figures.map((each) => rebaseFigure(each, measured, wanted)), tables };
  });
  const run = { ...results.run, options: { ...results.run.options, baseline: wanted } };
  return { ...results, run, outline: { ...results.outline, experiments } };
}

/** The contenders that have the measure before it is divided, without floors. */
function rivalsOf(measured: ExperimentData, { per: _, ...measure }: Measure, scope: Scope): string[] {
  const floors = measured.experiment.algorithms.flatMap(({ id, floor }) => (floor ? id : []));
  return algorithmsWith(measured, measure, scope).filter((id) => !floors.includes(id));
}

/** In place of the declared one comes another form of it (`x-native` for `x`), or else the cheapest that is built in. */
function divisorOf(measure: Measure, scope: Scope, measured: ExperimentData, wanted?: string): string | undefined {
  const { per, ...undivided } = measure;
  const declared = per?.algorithm ?? '';
  const present = algorithmsWith(measured, undivided, scope);
  const named = [wanted, declared].find((id) => id !== undefined && present.includes(id));
  if (named) return named;
  const ranked = rivalsOf(measured, measure, scope).map((algorithm) => ({
    algorithm,
    plugin: Number(measured.series.some(({ id, plugin }) => plugin && id === algorithm)),
    stranger: Number(algorithm.split('-')[0] !== declared.split('-')[0]),
    cost: measured.data.estimate({ ...undivided, algorithm }, scope).value,
  }));
  return ranked.sort((a, b) => a.plugin - b.plugin || a.stranger - b.stranger || a.cost - b.cost)[0]?.algorithm;
}

const wordsOf = (text: string): string[] => text.split(/([\w-]+)/);
const renamed = (text: string, from: string, to: string): string =>
  wordsOf(text)
    .map((word) => (word === from ? to : word))
    .join('');

/** The algorithm that a panel sets all others against. A panel that lists its algorithms is about just those. */
function yardstickOf(panel: Panel): string | undefined {
  if ('paper' in panel || panel.algorithms) return undefined;
  return panel.measure.per?.algorithm === panel.reference?.label ? panel.reference?.label : undefined;
}

function rebaseFigure(figure: Figure, measured: ExperimentData, wanted?: string): Figure {
  if (figure.panels.some((panel) => 'paper' in panel)) return figure;
  const panels = figure.panels.map((panel) => {
    const declared = yardstickOf(panel);
    return declared && 'measure' in panel ? rebasePanel(panel, declared, figure.scope, measured, wanted) : panel;
  });
  const replaced = figure.panels.flatMap((panel, index) => (panel !== panels[index] && yardstickOf(panel)) || []);
  if (replaced.length === 0) return figure;
  // A caption that reads the ratios against the declared divisor would now be wrong.
  const isStale = (sentence: string): boolean =>
    /\b(below|above) 1\b/i.test(sentence) &&
    (!panels.some(yardstickOf) || replaced.some((id) => sentence.toLowerCase().includes(id)));
  const sentences = figure.caption.split(/(?<=\.) /).filter((sentence) => !isStale(sentence));
  return { ...figure, caption: sentences.join(' '), panels };
}

function rebasePanel(
  panel: OwnPanel,
  declared: string,
  whole: Scope,
  measured: ExperimentData,
  wanted?: string,
): OwnPanel {
  const scope = { ...whole, images: panel.images ?? whole.images };
  const { per, ...undivided } = panel.measure;
  // A contender that has nobody to be set against shows its time.
  if (undivided.metric === 'time' && rivalsOf(measured, panel.measure, scope).length === 1) {
    return { ...panel, yTitle: 'time (ms)', measure: { ...undivided, scale: 1e-6 }, reference: undefined };
  }
  const algorithm = divisorOf(panel.measure, scope, measured, wanted);
  if (algorithm === undefined || algorithm === declared) return panel;
  return {
    ...panel,
    title: renamed(panel.title, declared, labelOf(measured, algorithm)),
    yTitle: renamed(panel.yTitle, declared, labelOf(measured, algorithm)),
    measure: { ...undivided, per: { ...per, algorithm } },
    reference: { value: panel.reference?.value ?? 1, label: algorithm },
  };
}

/** A column follows if it sets every algorithm against one, which its heading names. */
function rebaseColumn(column: Column, scope: Scope, measured: ExperimentData, wanted?: string): Column {
  if ('paper' in column || column.measure.algorithm !== undefined) return column;
  const { title, group, measure } = column;
  const declared = measure.per?.algorithm;
  const isContender = declared !== undefined && wordsOf(`${group} ${title}`).includes(declared);
  const algorithm = isContender && measure.per?.metric === undefined && divisorOf(measure, scope, measured, wanted);
  if (!algorithm || algorithm === declared) return column;
  const name = labelOf(measured, algorithm);
  return {
    ...column,
    title: renamed(title, declared, name),
    group: group && renamed(group, declared, name),
    measure: { ...measure, per: { ...measure.per, algorithm } },
  };
}
