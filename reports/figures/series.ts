// How each algorithm is drawn: its colour, and a marker that tells it apart in grey print.

import type { Outline } from '../../results/format/outline.ts';

export interface Series {
  readonly id: string;
  readonly title: string;
  readonly color: string;
  /** `circle`, or an SVG path around the origin with a radius of about 1. */
  readonly shape: string;
}

const SHAPES = [
  'circle',
  'M-.9,-.9H.9V.9H-.9Z',
  'M0,-1.3L1.2,.9H-1.2Z',
  'M0,-1.3L1.2,0L0,1.3L-1.2,0Z',
  'M0,1.3L1.2,-.9H-1.2Z',
  'M-.4,-1.2H.4V-.4H1.2V.4H.4V1.2H-.4V.4H-1.2V-.4H-.4Z',
  'M1.3,0L-.9,1.2V-1.2Z',
  'M0,-.55L.6,-1.15L1.15,-.6L.55,0L1.15,.6L.6,1.15L0,.55L-.6,1.15L-1.15,.6L-.55,0L-1.15,-.6L-.6,-1.15Z',
  'M-1.3,0L.9,1.2V-1.2Z',
  'M0,-1.4L.4,-.4L1.4,0L.4,.4L0,1.4L-.4,.4L-1.4,0L-.4,-.4Z',
  'M-1.3,-.5H1.3V.5H-1.3Z',
  'M-.5,-1.3H.5V1.3H-.5Z',
];

/** For curves that are no contender of the run, such as a paper's formula. */
const NEUTRAL_COLORS = ['#444444', '#8c6d31', '#7b7fa8', '#999999'];

/** An algorithm keeps its marker throughout the report, and shares it with none of its rivals. */
export function assignSeries({ experiments }: Outline): Map<string, Series> {
  const assigned = new Map<string, Series>();
  for (const { id, title, color } of experiments.flatMap((experiment) => experiment.algorithms)) {
    if (assigned.has(id)) continue;
    const rivals = experiments
      .filter(({ algorithms }) => algorithms.some((algorithm) => algorithm.id === id))
      .flatMap(({ algorithms }) => algorithms.flatMap((rival) => assigned.get(rival.id) ?? []));
    assigned.set(id, { id, title, color, shape: freeShape(rivals) });
  }
  return assigned;
}

/** The series with these ids: contenders in the order of `known`, then the others. */
export function selectSeries(known: readonly Series[], ids: readonly string[]): Series[] {
  const chosen = known.filter(({ id }) => ids.includes(id));
  const strangers = [...new Set(ids)].filter((id) => !known.some((series) => series.id === id));
  for (const [index, id] of strangers.entries()) {
    chosen.push({ id, title: id, color: NEUTRAL_COLORS[index % NEUTRAL_COLORS.length], shape: freeShape(chosen) });
  }
  return chosen;
}

function freeShape(taken: readonly Series[]): string {
  return (
    SHAPES.find((shape) => taken.every((series) => series.shape !== shape)) ?? SHAPES[taken.length % SHAPES.length]
  );
}
