import { isDeepStrictEqual } from 'node:util';
import { type Results, ResultsError } from '../format/results.ts';
import { type CaseId, caseKey, describeCase } from '../format/rows.ts';
import { firstDifference } from './differences.ts';

export interface NamedResults {
  readonly name: string;
  readonly results: Results;
}

/** Every case of the run, in its order. */
export function casesOf({ outline }: Results): CaseId[] {
  return outline.experiments.flatMap(({ id, cases }) =>
    cases.map(([dataset, image, level]) => ({ experiment: id, dataset, image, level })),
  );
}

/** The cases that have rows, or a problem that says why not. */
export const heldCases = ({ rows, run }: Results): Set<string> => new Set([...rows, ...run.problems].map(caseKey));

/** The measurements of all shards, as one run would hold them. Its claims are still to be judged. */
export function joinShards(shards: readonly NamedResults[]): Pick<Results, 'run' | 'rows' | 'samples'> {
  checkShardNumbers(shards);
  const cases = casesOf(shards[0].results);
  checkEachCaseOnce(shards, cases);
  const position = new Map(cases.map((id, index) => [caseKey(id), index]));
  const inOrder = <Item extends CaseId>(itemsOf: (results: Results) => readonly Item[]): Item[] =>
    shards
      .flatMap(({ results }) => itemsOf(results).map((item) => ({ item, index: position.get(caseKey(item)) ?? 0 })))
      .sort((a, b) => a.index - b.index)
      .map(({ item }) => item);
  const runs = shards.map(({ results }) => results.run);
  const machines = runs.flatMap((run) => run.machines);
  return {
    run: {
      ...runs[0],
      startedAt: runs.map(({ startedAt }) => startedAt).sort()[0],
      seconds: runs.reduce((sum, { seconds }) => sum + seconds, 0),
      options: { ...runs[0].options, shard: null },
      machines: machines.filter(
        (machine, index) => machines.findIndex((other) => isDeepStrictEqual(machine, other)) === index,
      ),
      programs: Object.fromEntries(runs.flatMap(({ programs = {} }) => Object.entries(programs))),
      problems: inOrder(({ run }) => run.problems),
    },
    rows: inOrder(({ rows }) => rows),
    samples: inOrder(({ samples }) => samples),
  };
}

function checkShardNumbers(shards: readonly NamedResults[]): void {
  const shardOf = ({ results }: NamedResults): { index: number; count: number } =>
    results.run.options.shard ?? { index: 1, count: 1 };
  const [first] = shards;
  const { count } = shardOf(first);
  const holders = new Map<number, string>();
  for (const shard of shards) {
    const { index, count: ownCount } = shardOf(shard);
    const difference =
      ownCount === count
        ? firstDifference(first.results.run, shard.results.run, ['shard'])
        : `the number of shards differs (${count}, then ${ownCount})`;
    if (difference) throw new ResultsError(`${first.name} and ${shard.name} are not shards of one run: ${difference}`);
    if (holders.has(index))
      throw new ResultsError(`shard ${index}/${count} is given twice: ${holders.get(index)} and ${shard.name}`);
    holders.set(index, shard.name);
  }
  if (holders.size === count) return;
  const missing: string[] = [];
  for (let index = 1; index <= count && missing.length < 20; index++)
    if (!holders.has(index)) missing.push(`${index}/${count}`);
  throw new ResultsError(`missing shard ${missing.join(', ')}`);
}

function checkEachCaseOnce(shards: readonly NamedResults[], cases: readonly CaseId[]): void {
  const held = shards.map(({ results }) => heldCases(results));
  for (const id of cases) {
    const holders = shards.filter((_, index) => held[index].has(caseKey(id))).map(({ name }) => name);
    if (holders.length === 0) throw new ResultsError(`no shard holds the case ${describeCase(id)}`);
    if (holders.length > 1) throw new ResultsError(`the case ${describeCase(id)} is in both ${holders.join(' and ')}`);
  }
}
