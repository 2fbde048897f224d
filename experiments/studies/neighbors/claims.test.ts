import { describe, expect, test } from 'vitest';
import { spiral } from '../../../algorithms/core/bitmaps.testing.ts';
import { seededRandom } from '../../../datasets/random.ts';
import type { Measurements } from '../../../results/analysis/measurements.ts';
import type { Experiment } from '../../framework/experiment.ts';
import { measurements } from '../../framework/measurements.testing.ts';
import natural from './natural.ts';
import { type PrintedTimes, TABLE_I, TABLE_II } from './paper.ts';
import worstCase from './worst-case.ts';

const timesOf = (table: PrintedTimes) =>
  Object.fromEntries(
    Object.entries(table).flatMap(([algorithm, times]) =>
      ['neighbor', 'locate-neighbor'].map((operation) => [
        `${algorithm} ${operation} time`,
        (level: number) => times[level],
      ]),
    ),
  );

function verdict({ claims = [] }: Experiment, words: string, data: Measurements) {
  return claims.find(({ statement }) => statement.includes(words))?.judge(data).verdict;
}

describe('the rules accept the papers’ own numbers and refuse others', () => {
  test('Table I', () => {
    const levels = [3, 4, 5, 6, 7, 8, 9, 10];
    const judge = (table: PrintedTimes) =>
      verdict(worstCase, '2–5 times', measurements('worst-case', levels, timesOf(table)));
    expect(judge(TABLE_I)).toBe('reproduced');
    expect(judge({ ...TABLE_I, samet: TABLE_I.schrack })).toBe('not reproduced');
  });

  test('Table II', () => {
    const judge = (table: PrintedTimes) =>
      ['twice as fast', 'slightly'].map((words) =>
        verdict(natural, words, measurements('natural', [5, 10], timesOf(table))),
      );
    expect(judge(TABLE_II)).toEqual(['reproduced', 'reproduced']);
    expect(judge({ ...TABLE_II, samet: TABLE_II.schrack, schrack: TABLE_II.samet })).toEqual([
      'not reproduced',
      'not reproduced',
    ]);
  });

  test('constant against growing cost', () => {
    const [flat, growing] = [() => 4, (level: number) => level];
    const judge = (qtlcld: typeof growing, schrack: typeof growing) =>
      verdict(
        worstCase,
        'constant',
        measurements('worst-case', [3, 10], {
          'samet neighbor accesses': growing,
          'schrack neighbor accesses': schrack,
          'qtlcld neighbor accesses': qtlcld,
        }),
      );
    expect([judge(flat, growing), judge(growing, growing), judge(flat, flat)]).toEqual([
      'reproduced',
      'not reproduced',
      'not reproduced',
    ]);
  });

  test('construction in O((r + 1)·n)', () => {
    const judge = (power: number) =>
      verdict(
        natural,
        'constructing',
        measurements('natural', [5, 10], {
          'image describe leaves': (level) => 2 ** level,
          'qtlcld build accesses': (level) => (level + 1) ** power * 2 ** level,
        }),
      );
    expect([judge(1), judge(2)]).toEqual(['reproduced', 'not reproduced']);
  });
});

test('a ratio that differs from the paper’s is explained by the counts and the loop', () => {
  const data = measurements('natural', [10], {
    'samet neighbor accesses': 7,
    'qtlcld neighbor accesses': 3,
    'samet neighbor time': 30,
    'qtlcld neighbor time': 20,
    'empty-loop neighbor time': 2,
  });
  expect(natural.claims?.[0].evidence?.(data)).toMatch(/7 array accesses in samet and 3 in qtlcld.*30 and 20 ns.*2 ns/);
});

test.each([natural])(
  '$id: each contender gives the oracle’s answer, and its timed run the same checksum',
  ({ task, contenders }) => {
    const bitmap = spiral(16);
    bitmap.pixels.fill(1, 0, 64).fill(0, 192);
    const input = task.input?.({ bitmap, parameters: {}, queries: 2_500, random: seededRandom(1) });
    const subject = { bitmap, parameters: {}, input };
    for (const operation of task.operations) {
      const rivals = contenders.filter((contender) => !task.floors?.includes(contender));
      const trials = rivals.flatMap((rival) => operation.prepare(rival, subject, () => rival.build(bitmap, {})) ?? []);
      expect(trials.length, operation.id).toBeGreaterThan(0);
      for (const trial of trials) {
        const { answer, checksum } = trial.check();
        expect(answer.join(), operation.id).toBe(operation.expected(subject).join());
        expect(trial.run(), operation.id).toBe(checksum);
      }
    }
  },
);
