// Which cases are measured together. Experiments that share images share their processes. Their cases are cut into
// batches, which get all their passes before the next begins, and a batch into blocks, whose series share their rounds.

import { groupBy } from '../../../results/analysis/groups.ts';
import type { Experiment } from '../../framework/experiment.ts';
import type { Contender, Operation } from '../../framework/task.ts';
import { type CellKind, type Preset, SCHEDULE } from '../timing-constants.ts';
import { isNatural, isTimed, type PlannedCase, takesPart } from './planned-case.ts';

/** How a series is timed. With no passes it is only checked and counted. */
export interface Effort {
  readonly passes: number;
  /** The time that a pass may spend on sampling it. */
  readonly budgetMs: number;
  readonly leastRounds: number;
}

/** One image at one level, with the case that each experiment of a group has on it. */
export interface JointCase {
  readonly cases: readonly PlannedCase[];
  readonly asked: ReadonlyMap<Contender, ReadonlyMap<Operation, Effort>>;
}

const datasetsOf = (cases: readonly PlannedCase[]): Set<string> => new Set(cases.map(({ id }) => id.dataset));

/** Experiments of one paper on the same task and images are measured as one, so a series has one time in all. */
export function groupsOf(cases: readonly PlannedCase[], joined: boolean): PlannedCase[][] {
  const groups: PlannedCase[][] = [];
  for (const own of groupBy(cases, ({ id }) => id.experiment)) {
    const last = groups.at(-1) ?? [];
    const experiments = new Set(last.map(({ experiment }) => experiment));
    const fits = [...experiments].every((other) => canJoin(own[0].experiment, other));
    const datasets = datasetsOf(last);
    if (joined && fits && [...datasetsOf(own)].some((each) => datasets.has(each))) last.push(...own);
    else groups.push(own);
  }
  return groups;
}

function canJoin(one: Experiment, other: Experiment): boolean {
  const clashes = (contender: Contender): boolean =>
    other.contenders.some((each) => each.id === contender.id && each !== contender);
  return one.task === other.task && one.paper.id === other.paper.id && !one.contenders.some(clashes);
}

function cellKindOf(planned: PlannedCase, contender: Contender, operation: Operation): CellKind {
  const { experiment, id } = planned;
  const { images, level } = SCHEDULE.few;
  if (isNatural(planned) && planned.imagesAtLevel <= images && id.level <= level) return 'table';
  const table = experiment.tables?.find(
    ({ number, scope, columns }) =>
      number !== undefined &&
      (scope.dataset === id.dataset || (scope.dataset === 'natural' && isNatural(planned))) &&
      columns.some((column) => {
        if (!('measure' in column) || column.measure.metric !== 'time') return false;
        const { measure } = column;
        return [measure, { ...measure, ...measure.per }].some(
          ({ algorithm = contender.id, operation: name }) => algorithm === contender.id && name === operation.id,
        );
      }),
  );
  if (!table) return 'ordinary';
  return table.rows === 'image' || planned.imagesAtLevel === 1 ? 'table' : 'tableMean';
}

const UNTIMED: Effort = { passes: 0, budgetMs: 0, leastRounds: 0 };

function effortOf(planned: PlannedCase, contender: Contender, operation: Operation, preset: Preset): Effort {
  const kind = cellKindOf(planned, contender, operation);
  const images = kind === 'table' ? 1 : planned.imagesAtLevel;
  const leastRounds = Math.ceil(preset.rounds.min / images);
  return { passes: preset.passes[kind], budgetMs: preset.cellMs[kind] / images, leastRounds };
}

export function jointCasesOf(group: readonly PlannedCase[], preset: Preset): JointCase[] {
  return groupBy(group, ({ id }) => [id.dataset, id.image, id.level]).map((cases) => {
    const asked = new Map<Contender, Map<Operation, Effort>>();
    for (const planned of cases) {
      for (const contender of planned.experiment.contenders) {
        for (const each of planned.operations.filter((operation) => takesPart(operation, contender.id))) {
          const efforts = asked.get(contender) ?? new Map<Operation, Effort>();
          const earlier = efforts.get(each.operation) ?? UNTIMED;
          const own = isTimed(each, contender.id) ? effortOf(planned, contender, each.operation, preset) : UNTIMED;
          const effort = own.passes > earlier.passes || own.budgetMs > earlier.budgetMs ? own : earlier;
          asked.set(contender, efforts.set(each.operation, effort));
        }
      }
    }
    return { cases, asked };
  });
}

/** The id of an experiment through which a worker finds the contender. */
export const experimentOf = ({ cases }: JointCase, contender: Contender): string =>
  (cases.find(({ experiment }) => experiment.contenders.includes(contender)) ?? cases[0]).id.experiment;

export const effortsOf = ({ asked }: JointCase): Effort[] => [...asked.values()].flatMap((each) => [...each.values()]);

export const passesOf = (joint: JointCase): number => Math.max(0, ...effortsOf(joint).map(({ passes }) => passes));

const pixelsOf = ({ cases }: JointCase): number => 4 ** cases[0].id.level;

/** Fills lists up to a size. The items of a bundle stay together unless the bundle alone is too large. */
export function pack<Item>(
  bundles: readonly (readonly Item[])[],
  sizeOf: (item: Item) => number,
  most: number,
): Item[][] {
  const lists: Item[][] = [];
  let room = 0;
  const total = (items: readonly Item[]): number => items.reduce((sum, item) => sum + sizeOf(item), 0);
  for (const bundle of bundles.flatMap((items) => (total(items) > most ? items.map((item) => [item]) : [items]))) {
    if (lists.length === 0 || total(bundle) > room) {
      lists.push([]);
      room = most;
    }
    lists[lists.length - 1].push(...bundle);
    room -= total(bundle);
  }
  return lists;
}

/** The timed cases come first. An image keeps its levels together, so that they all meet the same moments. */
export function batchesOf(all: readonly JointCase[], mostPixels: number): JointCase[][] {
  const byImage = (joints: readonly JointCase[]): JointCase[][] =>
    groupBy(joints, ({ cases: [{ id }] }) => [id.dataset, id.image]);
  const timed = all.filter((joint) => passesOf(joint) > 0);
  const untimed = all.filter((joint) => passesOf(joint) === 0).map((joint) => [joint]);
  return [...pack(byImage(timed), pixelsOf, mostPixels), ...pack(untimed, pixelsOf, mostPixels / 4)];
}
