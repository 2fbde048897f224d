// Questions to one experiment's rows. Claims, tables and figures all get their numbers here.

import type { Names } from '../format/names.ts';
import type { Measure, Quantity, Scope } from '../format/outline.ts';
import { type CaseId, caseKey, IMAGE, type Row, type Samples } from '../format/rows.ts';
import { type Estimate, NotMeasured } from './estimate.ts';
import { timesByPass } from './passes.ts';
import { geometricMean, intervalAround, mean, median } from './statistics.ts';

/** A measure's value on one case. */
export interface Point extends Estimate {
  readonly image: string;
  readonly level: number;
}

interface Cell {
  readonly value: number;
  samples?: Samples;
}

interface Case extends CaseId {
  readonly cells: Map<string, Cell>;
  /** An image measured whole has only its own level, which is then its highest. */
  whole?: boolean;
}

/** A value, and the same value as each process saw it. Exact values have no processes. */
interface Replicated {
  readonly value: number;
  readonly byProcess: readonly number[];
}

const cellKey = ({ algorithm, operation, metric }: Quantity): string => `${algorithm}\n${operation}\n${metric}`;

/** Called on a question that finds no data. It throws if a misspelt name is the reason. */
export type NameCheck = (measure: Measure, scope: Scope) => void;

export class Measurements<N extends Names = Names> {
  readonly #cases = new Map<string, Case>();
  readonly #algorithms = new Set<string>();
  readonly #natural: string | undefined;
  readonly #checkNames: NameCheck | undefined;

  /** `natural` is the dataset that a scope of that name stands for. */
  constructor(rows: readonly Row[], samples: readonly Samples[], natural?: string, checkNames?: NameCheck) {
    this.#checkNames = checkNames;
    this.#natural = natural;
    for (const row of rows) {
      const { experiment, dataset, image, level } = row;
      const entry: Case = this.#cases.get(caseKey(row)) ?? { experiment, dataset, image, level, cells: new Map() };
      this.#cases.set(caseKey(row), entry);
      entry.cells.set(cellKey(row), { value: row.value });
      if (row.algorithm !== IMAGE) this.#algorithms.add(row.algorithm);
      else if (row.metric === 'width' && row.unit === 'pixels') entry.whole = true;
    }
    for (const series of samples) {
      const cell = this.#cases.get(caseKey(series))?.cells.get(cellKey({ ...series, metric: 'time' }));
      if (cell) cell.samples = series;
    }
  }

  /** The levels in scope, ascending. With a measure, only those where it was taken. */
  levels(scope: Scope<N>, measure?: Measure<N>): number[] {
    return [...new Set(this.#select(scope, measure).map((entry) => entry.level))].sort((a, b) => a - b);
  }

  /** The images in scope, in the order of the run. */
  images(scope: Scope<N>, measure?: Measure<N>): string[] {
    return [...new Set(this.#select(scope, measure).map((entry) => entry.image))];
  }

  /** The algorithms for which the measure was taken on some case in scope. */
  algorithms(measure: Measure<N>, scope: Scope<N>): N['contender'][] {
    return [...this.#algorithms].filter((algorithm) => this.has({ ...measure, algorithm }, scope));
  }

  has(measure: Measure<N>, scope: Scope<N>): boolean {
    return this.#select(scope, measure).length > 0;
  }

  /** The measure on each case in scope that has it. */
  points(measure: Measure<N>, scope: Scope<N>): Point[] {
    const cases = this.#select(scope, measure);
    if (cases.length === 0) this.#checkNames?.(measure, scope);
    return cases.map((entry) => {
      const { value, byProcess } = evaluate(entry, measure);
      return { image: entry.image, level: entry.level, ...intervalAround(value, byProcess) };
    });
  }

  /** The measure over all cases in scope. Throws NotMeasured if there is none. */
  estimate(measure: Measure<N>, scope: Scope<N>): Estimate {
    const { value, byProcess } = this.#combine(measure, scope);
    return intervalAround(value, byProcess);
  }

  /** The measure in one scope divided by a measure in another, paired by process. */
  quotient(top: readonly [Measure<N>, Scope<N>], bottom: readonly [Measure<N>, Scope<N>]): Estimate {
    const { value, byProcess } = pair([this.#combine(...top), this.#combine(...bottom)], ([a, b]) => a / b);
    return intervalAround(value, byProcess);
  }

  /**
   * The factor by which the measure grows from the lowest level at or above `from` to the highest, on the images that
   * have both. Throws NotMeasured unless they are at least `minimumSpan` levels apart.
   */
  growth(
    measure: Measure<N>,
    scope: Scope<N>,
    { from = 0, minimumSpan = 3 } = {},
  ): Estimate & { from: number; to: number } {
    const levels = this.levels(scope, measure).filter((level) => level >= from);
    const [lowest, highest] = [levels[0], levels[levels.length - 1]];
    if (levels.length === 0) this.#checkNames?.(measure, scope);
    if (levels.length === 0 || highest - lowest < minimumSpan) {
      throw new NotMeasured(
        `growth needs levels at least ${minimumSpan} apart${from ? `, from level ${from} up` : ''}`,
      );
    }
    const atLowest = this.images({ ...scope, level: lowest }, measure);
    const images = this.images({ ...scope, level: highest }, measure).filter((image) => atLowest.includes(image));
    const at = (level: number): [Measure<N>, Scope<N>] => [measure, { ...scope, level, images }];
    return { ...this.quotient(at(highest), at(lowest)), from: lowest, to: highest };
  }

  #select(scope: Scope, measure?: Measure): Case[] {
    const dataset = scope.dataset === 'natural' ? (this.#natural ?? scope.dataset) : scope.dataset;
    const [lowest, highest] = scope.levels ?? [0, Infinity];
    const inDataset = [...this.#cases.values()].filter(
      (entry) =>
        entry.dataset === dataset &&
        entry.level >= lowest &&
        entry.level <= highest &&
        (!scope.images || scope.images.includes(entry.image)),
    );
    const level = scope.level === 'highest' ? highestLevel(inDataset, measure) : scope.level;
    const isAtLevel = (entry: Case): boolean =>
      level === undefined || entry.level === level || (scope.level === 'highest' && entry.whole === true);
    return inDataset.filter((entry) => isAtLevel(entry) && (!measure || cellsOf(entry, measure)));
  }

  #combine(measure: Measure, scope: Scope): Replicated {
    const cases = this.#select(scope, measure).map((entry) => evaluate(entry, measure));
    if (cases.length === 0) {
      this.#checkNames?.(measure, scope);
      const where = typeof scope.level === 'number' ? ` at level ${scope.level}` : '';
      const rival = measure.per?.algorithm ?? measure.minus?.algorithm;
      const who = rival && rival !== IMAGE ? `${measure.algorithm} beside ${rival}` : measure.algorithm;
      throw new NotMeasured(
        `it needs the ${measure.metric} of ${who} in ${measure.operation} on ${scope.dataset}${where}`,
      );
    }
    const positive = cases.every(({ value, byProcess }) => value > 0 && byProcess.every((each) => each > 0));
    const aggregate = measure.aggregate ?? 'geomean';
    return pair(cases, AGGREGATES[aggregate === 'geomean' && !positive ? 'mean' : aggregate]);
  }
}

const AGGREGATES = {
  geomean: geometricMean,
  mean,
  min: (values: readonly number[]): number => Math.min(...values),
  max: (values: readonly number[]): number => Math.max(...values),
};

/** The same for every algorithm, so that one which was skipped at the top level is not shown with a lower one's value. */
function highestLevel(cases: readonly Case[], measure?: Measure): number {
  const suffix = measure && measure.algorithm !== IMAGE ? `\n${measure.operation}\n${measure.metric}` : '';
  const measured = cases.filter((entry) => [...entry.cells.keys()].some((key) => key.endsWith(suffix)));
  return Math.max(...measured.map((entry) => entry.level));
}

/** The quantity, what is taken from it and what it is divided by. Undefined if the case lacks one, or divides by 0. */
function cellsOf({ cells }: Case, measure: Measure): Cell[] | undefined {
  const other = (quantity: Quantity | undefined, neutral: number): Cell | undefined =>
    quantity ? cells.get(cellKey({ ...measure, ...quantity })) : { value: neutral };
  const [own, minus, per] = [cells.get(cellKey(measure)), other(measure.minus, 0), other(measure.per, 1)];
  return own && minus && per && per.value !== 0 ? [own, minus, per] : undefined;
}

function evaluate(entry: Case, measure: Measure): Replicated {
  const cells = cellsOf(entry, measure) ?? [];
  const formula = ([own, minus, per]: readonly number[]): number => ((own - minus) / per) * (measure.scale ?? 1);
  const timed = cells.flatMap(({ samples }) => samples ?? []);
  const processes = timed.length === 0 ? 0 : Math.min(...timed.map(({ times }) => times.length));
  const value = formula(cells.map((cell) => cell.value));
  if (timed.every(({ slowdown }) => slowdown)) {
    const times = cells.map(({ samples }) => samples && timesByPass(samples));
    const inPass = (pass: number): number[] => cells.map((cell, index) => times[index]?.[pass] ?? cell.value);
    return { value, byProcess: Array.from({ length: processes }, (_, pass) => formula(inPass(pass))) };
  }
  // Versions 1 and 2 took a process's median, and a ratio within each round.
  const byProcess = Array.from({ length: processes }, (_, process) => {
    const rounds = Math.min(...timed.map(({ times }) => times[process].length));
    const inRound = (round: number): number[] => cells.map((cell) => cell.samples?.times[process][round] ?? cell.value);
    return median(Array.from({ length: rounds }, (_, round) => formula(inRound(round))));
  });
  if (timed.length < 2) return { value, byProcess };
  return { value: (byProcess.every((each) => each > 0) ? geometricMean : mean)(byProcess), byProcess };
}

/** A process lives through all cases of an experiment, so its values are combined first and vary as one. */
function pair(parts: readonly Replicated[], combine: (values: readonly number[]) => number): Replicated {
  const lengths = parts.map((part) => part.byProcess.length).filter((length) => length > 0);
  const byProcess = Array.from({ length: lengths.length === 0 ? 0 : Math.min(...lengths) }, (_, process) =>
    combine(parts.map((part) => part.byProcess[process] ?? part.value)),
  );
  return { value: combine(parts.map((part) => part.value)), byProcess };
}
