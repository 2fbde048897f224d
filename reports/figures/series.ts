// How each algorithm is drawn: its colour, and a marker that tells it apart in grey print.

import type { Outline } from '../../results/format/outline.ts';

export interface Series {
  readonly id: string;
  readonly title: string;
  /** What legends and tables call it: a plug-in's title, and otherwise the id. */
  readonly label: string;
  readonly plugin: boolean;
  readonly color: string;
  /** `circle`, or an SVG path of straight lines around the origin with a radius of about 1. */
  readonly shape: string;
}

/** Corners as `x,y x,y …`. */
const polygon = (corners: string): string => `M${corners.replaceAll(' ', 'L')}Z`;

/** The hole is a smaller copy that runs the other way round. */
function hollow(corners: string, hole: number): string {
  const scaled = (factor: number): string[] =>
    corners.replace(/-?[\d.]+/g, (number) => String(Math.round(Number(number) * factor * 100) / 100)).split(' ');
  return polygon(scaled(1.15).join(' ')) + polygon(scaled(hole).reverse().join(' '));
}

const ROUND = '1,0 .87,.5 .5,.87 0,1 -.5,.87 -.87,.5 -1,0 -.87,-.5 -.5,-.87 0,-1 .5,-.87 .87,-.5';
const SQUARE = '-.9,-.9 .9,-.9 .9,.9 -.9,.9';
const DIAMOND = '0,-1.3 1.2,0 0,1.3 -1.2,0';
const UP = '0,-1.35 1.2,.8 -1.2,.8';
const DOWN = '0,1.35 1.2,-.8 -1.2,-.8';
const RIGHT = '1.35,0 -.8,1.2 -.8,-1.2';
const LEFT = '-1.35,0 .8,1.2 .8,-1.2';
const PLUS = '-.4,-1.2 .4,-1.2 .4,-.4 1.2,-.4 1.2,.4 .4,.4 .4,1.2 -.4,1.2 -.4,.4 -1.2,.4 -1.2,-.4 -.4,-.4';
const CROSS = '0,-.5 .6,-1.1 1.1,-.6 .5,0 1.1,.6 .6,1.1 0,.5 -.6,1.1 -1.1,.6 -.5,0 -1.1,-.6 -.6,-1.1';
const STAR = '0,-1.5 .4,-.4 1.5,0 .4,.4 0,1.5 -.4,.4 -1.5,0 -.4,-.4';
const HOURGLASS = '-1,-1.1 1,-1.1 .15,0 1,1.1 -1,1.1 -.15,0';
const BOW_TIE = '-1.1,-1 0,-.15 1.1,-1 1.1,1 0,.15 -1.1,1';
const BARS = ['-1.3,-.5 1.3,-.5 1.3,.5 -1.3,.5', '-.5,-1.3 .5,-1.3 .5,1.3 -.5,1.3'];

const SHAPES = [
  'circle',
  ...[SQUARE, UP, DIAMOND, DOWN, PLUS, RIGHT, CROSS].map(polygon),
  ...[ROUND, SQUARE, DIAMOND].map((corners) => hollow(corners, 0.68)),
  ...[UP, DOWN].map((corners) => hollow(corners, 0.55)),
  ...[LEFT, STAR, HOURGLASS, BOW_TIE, ...BARS].map(polygon),
  ...[RIGHT, LEFT].map((corners) => hollow(corners, 0.55)),
];

/** For a contender whose own colour another in the same experiment already has. */
const RESERVE_COLORS = [
  ...['#7a3e00', '#6f2dbd', '#e7298a', '#00a6b8', '#6b8e00', '#b2182b', '#1b2a6b', '#8c8cff'],
  ...['#ff7f50', '#005a4a', '#b8860b', '#5c6f7b', '#4cc24c', '#d36bff', '#b08f8f'],
];

/** For curves that are no contender of the run, such as a paper's formula. */
const NEUTRAL_COLORS = ['#444444', '#8c6d31', '#7b7fa8', '#999999'];

/** An algorithm keeps its colour and marker throughout the report, and shares neither within an experiment. */
export function assignSeries({ experiments }: Outline): Map<string, Series> {
  const assigned = new Map<string, Series>();
  const all = experiments.flatMap((experiment) => experiment.algorithms);
  for (const { id, title, color, plugin = false } of all) {
    if (assigned.has(id)) continue;
    const beside = experiments
      .filter(({ algorithms }) => algorithms.some((algorithm) => algorithm.id === id))
      .flatMap(({ algorithms }) => algorithms.flatMap((other) => assigned.get(other.id) ?? []));
    const ambiguous = all.some((other) => other.id !== id && [other.id, other.title].includes(title));
    const label = plugin ? `${title}${ambiguous ? ` (${id})` : ''}` : id;
    assigned.set(id, { id, title, label, plugin, ...looksApart(beside, [color, ...RESERVE_COLORS]) });
  }
  return assigned;
}

/** The series with these ids: contenders in the order of `known`, then the others. */
export function selectSeries(known: readonly Series[], ids: readonly string[]): Series[] {
  const chosen = known.filter(({ id }) => ids.includes(id));
  const strangers = [...new Set(ids)].filter((id) => !known.some((series) => series.id === id));
  for (const id of strangers)
    chosen.push({ id, title: id, label: id, plugin: false, ...looksApart(chosen, NEUTRAL_COLORS) });
  return chosen;
}

/** Looks for contenders that no outline describes. */
export function contenderSeries(ids: readonly string[]): Series[] {
  const chosen: Series[] = [];
  for (const id of new Set(ids))
    chosen.push({ id, title: id, label: id, plugin: false, ...looksApart(chosen, RESERVE_COLORS) });
  return chosen;
}

/** The first colour and marker that are free. When they run out, the pair of them is still new. */
function looksApart(taken: readonly Series[], colors: readonly string[]): Pick<Series, 'color' | 'shape'> {
  const leastUsed = (options: readonly string[], used: readonly string[]): string => {
    const uses = options.map((option) => used.filter((each) => each.toLowerCase() === option.toLowerCase()).length);
    return options[uses.indexOf(Math.min(...uses))];
  };
  const color = leastUsed(
    colors,
    taken.map((series) => series.color),
  );
  const alike = taken.filter((series) => series.color === color);
  const shapes = [...taken, ...alike].map(({ shape }) => shape);
  return { color, shape: leastUsed(SHAPES, shapes) };
}
