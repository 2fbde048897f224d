// Fills a figure that an experiment declares with the numbers of a run.

import { exact } from '../../results/analysis/estimate.ts';
import type { Figure, Measure, Panel } from '../../results/format/outline.ts';
import { algorithmsWith, type ExperimentData, labelOf, provenanceOf, withOwnLevel } from '../experiment-data.ts';
import { count } from '../text.ts';
import { type Abscissa, type Dot, type Plot, type PlotPanel, roundedDot } from './plot.ts';
import { selectSeries } from './series.ts';

type Printed = Extract<Panel, { paper: unknown }>['paper'];
type OwnMeasure = Measure & { readonly algorithm: string };

const filled = new WeakMap<Figure, { readonly data: ExperimentData['data']; readonly plot: Plot | undefined }>();

/** Undefined if the run has nothing for any panel. Asked again, it gives the same object, perhaps half drawn. */
export function plotOf(figure: Figure, measured: ExperimentData): Plot | undefined {
  if (measured.chosen) return fillFigure(figure, measured);
  const { data } = measured;
  if (filled.get(figure)?.data !== data) filled.set(figure, { data, plot: fillFigure(figure, measured) });
  return filled.get(figure)?.plot;
}

function fillFigure(figure: Figure, measured: ExperimentData): Plot | undefined {
  const within = (panel: Panel): Figure =>
    'measure' in panel && panel.images ? { ...figure, scope: { ...figure.scope, images: panel.images } } : figure;
  const panels = figure.panels
    .map((panel) => withoutYardstick(fill(panel, within(panel), measured)))
    .filter(({ dots }) => dots.length > 0);
  if (!panels.some(({ source }) => source === 'measured')) return undefined;
  const drawn = panels.flatMap(({ dots }) => dots.map((dot) => dot.series));
  const measures = figure.panels
    .flatMap((panel) => measuresOf(panel, within(panel), measured))
    .filter(({ algorithm }) => drawn.includes(algorithm));
  const images = figure.panels.flatMap((panel) => ('paper' in panel ? [] : [within(panel).scope.images]));
  const scope = images.includes(undefined)
    ? figure.scope
    : { ...figure.scope, images: images.flatMap((own) => own ?? []) };
  return {
    id: figure.id,
    title: figure.title,
    caption: figure.caption,
    provenance: provenanceOf(measured, scope, measures),
    x: abscissaOf(figure),
    valueScale: figure.yScale,
    series: selectSeries(measured.series, drawn),
    panels: panels.map(({ reference, ...panel }) => ({
      ...panel,
      reference: reference && { ...reference, label: labelOf(measured, reference.label) },
    })),
  };
}

function abscissaOf({ x }: Figure): Abscissa {
  if (x === 'level') return { kind: 'level', title: 'Level', joined: true };
  if (typeof x === 'string') return { kind: 'rows', title: x === 'image' ? 'Image' : 'Algorithm', joined: false };
  return { kind: 'number', title: x.title, scale: x.scale, joined: x.join ?? false };
}

function measuresOf(panel: Panel, { scope }: Figure, measured: ExperimentData): OwnMeasure[] {
  if ('paper' in panel) return [];
  return (panel.algorithms ?? algorithmsWith(measured, panel.measure, scope))
    .map((algorithm) => ({ ...panel.measure, algorithm }))
    .filter((measure) => algorithmsWith(measured, measure, scope).length > 0);
}

function fill(panel: Panel, figure: Figure, measured: ExperimentData): PlotPanel {
  const measures = measuresOf(panel, figure, measured);
  const titles = { title: withOwnLevel(panel.title, measured, figure.scope, measures), valueTitle: panel.yTitle };
  const tidy = (dots: readonly Dot[]): Dot[] =>
    dots
      .filter(({ x, value }) => Number.isFinite(value) && (typeof x === 'string' || Number.isFinite(x)))
      .map(roundedDot);
  if ('paper' in panel) {
    // On the same axis as ours, the paper's numbers are read against the same rule.
    const [reference] = figure.panels.flatMap(
      (each) => ('measure' in each && each.yTitle === panel.yTitle && each.reference) || [],
    );
    const printed = printedDots(panel.paper, figure).filter(({ series }) => measured.chosen?.includes(series) ?? true);
    return { ...titles, source: 'paper', dots: tidy(printed), reference };
  }
  const dots = measures.flatMap((measure) => measuredDots(measure, figure, measured));
  return { ...titles, source: 'measured', dots: tidy(dots), reference: panel.reference };
}

/** In ratios to one algorithm, the rule that bears its name stands for it, and its own dots would only hide others. */
function withoutYardstick(panel: PlotPanel): PlotPanel {
  const { dots, reference } = panel;
  const own = dots.filter(({ series }) => series === reference?.label);
  const onRule = own.every(({ low, high }) => low === reference?.value && high === low);
  return onRule ? { ...panel, dots: dots.filter((dot) => !own.includes(dot)) } : panel;
}

function printedDots(printed: Printed, { x }: Figure): Dot[] {
  return Object.entries(printed).flatMap(([series, values]) =>
    Object.entries(values).map(([key, value]) => {
      if (x === 'algorithm') return { series, x: series, ...exact(value), note: key === series ? undefined : key };
      return { series, x: x === 'image' ? key : Number(key), ...exact(value) };
    }),
  );
}

function measuredDots(measure: OwnMeasure, { x, scope }: Figure, { data }: ExperimentData): Dot[] {
  const series = measure.algorithm;
  const dot = (at: Dot['x'], part: Partial<Figure['scope']>): Dot => {
    const images = data.images({ ...scope, ...part }, measure).length;
    const note = images > 1 ? count(images, 'image') : undefined;
    return { series, x: at, ...data.estimate(measure, { ...scope, ...part }), note };
  };
  if (x === 'algorithm') return [dot(series, {})];
  if (x === 'level') return data.levels(scope, measure).map((level) => dot(level, { level }));
  if (x === 'image') return data.images(scope, measure).map((image) => dot(image, { images: [image] }));

  const across = data.points({ ...x.measure, algorithm: x.measure.algorithm ?? series }, { dataset: scope.dataset });
  return data.points(measure, scope).flatMap(({ image, level, ...estimate }) => {
    const partner = across.find((point) => point.image === image && point.level === level);
    return partner ? [{ series, x: partner.value, ...estimate, note: `${image}, level ${level}` }] : [];
  });
}
