import { describe, expect, test } from 'vitest';
import { judgeClaim } from '../runner/judge-claim.ts';
import { type ClaimDeclaration, defineClaim } from './claim.ts';
import { measurements } from './measurements.testing.ts';
import { sizeOf, speedUp } from './rules.ts';

const data = measurements('set', [5], { 'hare run time': 1, 'tortoise run time': 8, 'fox run time': 1.5 });
const over = (rival: string) => ({ measure: speedUp('hare', rival, 'run') });
const between = (low: number, high: number) => ({ measure: () => ({ value: (low + high) / 2, low, high }) });

const declared = {
  statement: 'The hare wins',
  unit: '× as fast',
  scope: { dataset: 'set', level: 5 },
  bounds: { min: 2 },
};
const judged = (changes: Partial<ClaimDeclaration> = {}) =>
  judgeClaim('race', defineClaim({ ...declared, ...over('tortoise'), ...changes }), data);

test('the rule, the range and the finding follow from the bound', () => {
  const { row, note } = judged();
  expect(row).toMatchObject({
    paperValue: 'at least 2×',
    verdict: 'reproduced',
    size: null,
    cause: null,
    robust: null,
  });
  expect(note).toMatchObject({ paperRange: { min: 2 }, finding: 'We measure 8× as fast.' });
  expect(note.rule).toBe(
    'The time of tortoise in run divided by the time of hare in run, as a geometric mean over the set images at level 5, is at least 2×.',
  );
});

test('a larger advantage than the paper’s is reproduced, and called larger', () => {
  expect(judged({ paperRange: { min: 2, max: 5 } }).row).toMatchObject({
    paperValue: '2–5×',
    verdict: 'reproduced',
    size: 'larger',
  });
});

test.each([
  [22.4, 22, 'matches'],
  [22.6, 22, 'larger'],
  [1.04, 1.03, 'larger'],
  [3.96, 4, 'matches'],
  [3.7, 4, 'smaller'],
])('%d beside a printed %d %s', (value, printed, size) => {
  expect(sizeOf({ value, low: value, high: value }, { min: printed, max: printed })).toBe(size);
});

test('each verdict but reproduced has a cause', () => {
  const changes = [
    over('fox'),
    { ...over('fox'), cause: 'machine' as const },
    { ...between(1, 3), quantity: 'It' },
    over('absent'),
  ];
  expect(changes.map((each) => judged(each).row.cause)).toEqual(['paper', 'machine', 'noise', 'noise']);
});

test('of several parts the worst decides, and a strict bound excludes itself', () => {
  const measure = [over('tortoise').measure, over('fox').measure];
  expect(judged({ measure }).row).toMatchObject({ measured: 1.5, verdict: 'not reproduced' });
  const verdicts = [false, true].map((strict) => judged({ bounds: { min: 8, strict } }).row.verdict);
  expect(verdicts).toEqual(['reproduced', 'not reproduced']);
});

describe('a verdict', () => {
  test('is not robust only if a reading reverses it', () => {
    expect(judged({ readings: { fox: over('fox') } }).row).toMatchObject({ verdict: 'reproduced', robust: false });
    expect(judged({ readings: { noisy: between(1, 3) }, beyond: { fox: over('fox') } }).row.robust).toBe(true);
    const { row, choices } = judged({ beyond: { fox: over('fox') } });
    expect([row.robust, choices]).toMatchObject([null, [{ kind: 'beyond', verdict: 'not reproduced' }]]);
  });

  test('is inconclusive where the text favours no reading and they disagree', () => {
    const { row, choices } = judged({ ownReading: 'tortoise', readings: { fox: over('fox') } });
    expect(row).toMatchObject({ verdict: 'inconclusive', cause: 'reading', robust: false });
    expect(choices.map(({ choice }) => choice)).toEqual(['tortoise', 'fox']);
    expect(judged({ ownReading: 'tortoise', beyond: { fox: over('fox') } }).row.verdict).toBe('reproduced');
  });
});

test('a declaration without a bound, or with a measure that it does not explain, is refused', () => {
  expect(() => judged({ bounds: {} })).toThrow('bounds with a min or a max');
  expect(() => judged(between(1, 3))).toThrow('needs a quantity');
});
