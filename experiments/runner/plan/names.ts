// Holds the names in an experiment's declarations against those that it has. Types do this for the built-in studies,
// but a plug-in may be plain JavaScript.

import { closest } from 'fastest-levenshtein';
import { InputError } from '../../../datasets/input-error.ts';
import { Measurements, type NameCheck } from '../../../results/analysis/measurements.ts';
import { HARNESS_METRICS, IMAGE_FACTS } from '../../../results/format/names.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import { ANSWER, DESCRIBE, IMAGE } from '../../../results/format/rows.ts';
import type { Experiment } from '../../framework/experiment.ts';

export class UnknownName extends InputError {}

export interface KnownNames {
  readonly contender: readonly string[];
  readonly operation: readonly string[];
  readonly dataset: readonly string[];
  /** Left out where metrics of the experiment's own may turn up as it runs. */
  readonly metric?: readonly string[];
  readonly 'image fact'?: readonly string[];
}

export function expectName(field: string, kind: string, name: string, known: readonly string[] | undefined): void {
  if (!known || known.includes(name)) return;
  const advice = `did you mean "${closest(name, known)}"? The ${kind}s are ${known.join(', ')}`;
  throw new UnknownName(`${field} names the unknown ${kind} "${name}"; ${advice}`);
}

/** `natural` lists the sets that stand for the natural images. */
export function knownNames(
  experiment: Experiment & { readonly fromPlugins?: readonly string[] },
  natural: readonly string[],
): KnownNames {
  const { task, contenders, workloads, fromPlugins = [] } = experiment;
  const datasets = workloads.flatMap(({ dataset }) => (dataset === 'natural' ? [dataset, ...natural] : dataset.id));
  // A task lists the metrics of our own contenders. A plug-in's may add any.
  const addsMetrics = contenders.some((each) => fromPlugins.includes(each.id) && Reflect.get(each, 'metrics'));
  const ownMetrics = addsMetrics ? undefined : task.metrics;
  const onlyPictures = natural.length <= 1 && workloads.every(({ dataset }) => dataset === 'natural');
  return {
    contender: contenders.map(({ id }) => id),
    operation: task.operations.map(({ id }) => id),
    dataset: [...new Set(datasets)],
    metric: ownMetrics && [...HARNESS_METRICS, ...ownMetrics],
    'image fact': onlyPictures ? [...IMAGE_FACTS, ANSWER] : undefined,
  };
}

function checkMeasure(field: string, measure: Measure, known: KnownNames): void {
  const parts = { '': measure, '.minus': measure.minus, '.per': measure.per };
  for (const [part, quantity] of Object.entries(parts)) {
    if (!quantity) continue;
    const { algorithm, operation, metric } = { ...measure, ...quantity };
    const ofImage = algorithm === IMAGE;
    if (algorithm !== undefined && !ofImage)
      expectName(`${field}${part}.algorithm`, 'contender', algorithm, known.contender);
    if (operation !== DESCRIBE) expectName(`${field}${part}.operation`, 'operation', operation, known.operation);
    const kind = ofImage || operation === DESCRIBE ? 'image fact' : 'metric';
    if (!metric.startsWith('self:')) expectName(`${field}${part}.metric`, kind, metric, known[kind]);
  }
}

/** For the questions that claims and sentences ask of the data. */
export function questionCheck(known: KnownNames): NameCheck {
  return (measure, scope) => {
    checkMeasure('measure', measure, known);
    expectName('scope.dataset', 'dataset', scope.dataset, known.dataset);
  };
}

/** Throws an InputError that gives the field and the nearest valid name. */
export function checkNames(experiment: Experiment, natural: readonly string[]): void {
  const known = knownNames(experiment, natural);
  const each = <Item>(field: string, items: readonly Item[] = [], check: (at: string, item: Item) => void): void => {
    for (const [index, item] of items.entries()) check(`${field}[${index}]`, item);
  };
  const contenders = (field: string, names: readonly string[] | undefined, others: string[] = []): void =>
    each(field, names, (at, name) => expectName(at, 'contender', name, [...known.contender, ...others]));
  const measured = (at: string, part: object): void => {
    if ('measure' in part) checkMeasure(`${at}.measure`, part.measure as Measure, known);
    if ('scope' in part) expectName(`${at}.scope.dataset`, 'dataset', (part.scope as Scope).dataset, known.dataset);
  };
  const within = `the experiment ${experiment.id}: `;
  each(`${within}workloads`, experiment.workloads, (at, { operations, resting = {} }) => {
    each(`${at}.operations`, operations, (field, name) => expectName(field, 'operation', name, known.operation));
    for (const [preset, names] of Object.entries(resting)) contenders(`${at}.resting.${preset}`, names);
  });
  each(`${within}summary`, experiment.summary, measured);
  each(`${within}jobs`, experiment.jobs, (at, job) => {
    measured(at, job);
    contenders(`${at}.except`, job.except);
  });
  each(`${within}tables`, experiment.tables, (at, table) => {
    measured(at, table);
    each(`${at}.columns`, table.columns, measured);
  });
  each(`${within}figures`, experiment.figures, (at, figure) => {
    measured(at, figure);
    if (typeof figure.x === 'object') measured(`${at}.x`, figure.x);
    each(`${at}.panels`, figure.panels, (field, panel) => {
      measured(field, panel);
      if ('measure' in panel) contenders(`${field}.algorithms`, panel.algorithms, [IMAGE]);
    });
  });
  // Without data a judge gets no further than its first question. The later ones are checked when it is judged.
  const nothing = new Measurements([], [], undefined, questionCheck(known));
  each(`${within}claims`, experiment.claims, (at, claim) => {
    for (const judged of [claim, ...(claim.choices ?? [])]) {
      try {
        judged.judge(nothing);
      } catch (error) {
        if (error instanceof UnknownName) throw new UnknownName(`${at} ("${claim.statement}"): ${error.message}`);
      }
    }
  });
}
