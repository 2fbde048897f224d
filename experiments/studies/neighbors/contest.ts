// The paper's two kinds of measurement, a ratio of times and a time's growth, and the choices under which each is made.

import { type Estimate, formatEstimate, formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Measure, Scope } from '../../../results/format/exhibits.ts';
import type { Choice } from '../../framework/experiment.ts';
import { prose } from '../../framework/prose.ts';
import { type Bounds, speedUp, within } from '../../framework/rules.ts';
import { accessesOf, type Finder, type N, type Published, timeOf } from './paper.ts';

/** Everything that the paper leaves open about a measurement. */
export interface Setting {
  readonly scope: Scope<N>;
  readonly operation: 'neighbor' | 'locate-neighbor';
  /** What a growth is read from. The default is the time as a multiple of the empty loop's. */
  readonly metric?: 'time' | 'accesses';
  /** What the rule accepts. */
  readonly bounds: Bounds;
  /** Contenders that stand in for the published ones. */
  readonly instead?: Partial<Record<Published, Finder>>;
}

export type Rule = (data: Measurements<N>, setting: Setting) => ReturnType<Choice['judge']>;

/** A choice's name, and what it changes in the setting. */
export type Change = Partial<Setting> & { readonly name: string };

export const TUNED_SAMET: Change = { name: 'our tuned tree as Samet’s method', instead: { 'samet-records': 'samet' } };
export const HASHED: Change = { name: 'a hash table as QTLCLD’s look-up', instead: { qtlcld: 'qtlcld-hash' } };
export const SEARCHED: Change = { name: 'binary search as Schrack’s look-up', instead: { schrack: 'schrack-search' } };
export const IN_CPP: Change = {
  name: 'C++ as the language',
  instead: { 'samet-records': 'samet-records-cpp', schrack: 'schrack-cpp', qtlcld: 'qtlcld-cpp' },
};
export const BY_THE_CLOCK: Change = { name: 'times not divided by the empty loop’s', metric: 'time' };
export const LOCATED: Change = { name: 'the time to locate the point included', operation: 'locate-neighbor' };

export function choicesOf(
  rule: Rule,
  setting: Setting,
  [first, second, ...others]: readonly [Change, Change, ...Change[]],
): [Choice<N>, Choice<N>, ...Choice<N>[]] {
  const choice = ({ name, ...change }: Change): Choice<N> => ({
    name,
    judge: (data) => rule(data, { ...setting, ...change }),
  });
  return [choice(first), choice(second), ...others.map(choice)];
}

/** How many times as fast QTLCLD is as the rival. */
export function leadOver(rival: Published): Rule {
  return (data, { scope, operation, bounds, instead = {} }) => {
    const measured = data.estimate(speedUp(instead.qtlcld ?? 'qtlcld', instead[rival] ?? rival, operation), scope);
    return { measured, verdict: within(measured, bounds) };
  };
}

/**
 * The factor by which a method's time grows from the lowest level to the highest. Levels are timed one after another,
 * and a shared machine changes its speed between them. The empty loop runs in the same rounds, and takes that out.
 */
export function growthOf(data: Measurements<N>, method: Published, setting: Setting): Estimate {
  const { scope, operation, metric, instead } = setting;
  const algorithm = instead?.[method] ?? method;
  const measure = metric ? { operation, metric, algorithm } : speedUp('empty-loop', algorithm, operation);
  return data.growth(measure, scope);
}

/** QTLCLD's lead over the published record, and over the tuned tree where the run has it. */
export function describeLeadOverSamet(data: Measurements<N>, scope: Scope<N>): string {
  const lead = (rival: Finder): Measure<N> => speedUp('qtlcld', rival, 'neighbor');
  const times = (rival: Finder): string => formatEstimate(data.estimate(lead(rival), scope), '×');
  const tuned = data.has(lead('samet'), scope) ? `, and ${times('samet')} as fast as our tuned tree` : '';
  return `QTLCLD is ${times('samet-records')} as fast as Samet’s method as published${tuned}.`;
}

/** The counts behind a ratio of times, and the loop's overhead, which pulls every ratio towards 1. */
export function explainLead(data: Measurements<N>, rival: Published, scope: Scope<N>): string {
  const mean = (measure: Measure<N>, algorithm: Finder): string =>
    formatNumber(data.estimate({ ...measure, algorithm }, scope).value);
  const [accesses, time] = [accessesOf('neighbor'), timeOf('neighbor')];
  const counts = prose`A query makes ${mean(accesses, rival)} array accesses in ${rival} and
    ${mean(accesses, 'qtlcld')} in qtlcld.`;
  if (!data.has({ ...time, algorithm: 'empty-loop' }, scope)) return counts;
  return prose`${counts} They take ${mean(time, rival)} and ${mean(time, 'qtlcld')} ns, each including the loop, which
    alone takes ${mean(time, 'empty-loop')} ns.`;
}
