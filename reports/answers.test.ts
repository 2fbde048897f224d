import { expect, test } from 'vitest';
import { answersOf, numberedGrids } from './answers.ts';
import { studiesOf } from './claims.ts';
import { fixture, withPaperTable } from './fixture.testing.ts';

const OUTCOMES = {
  '+': { verdict: 'reproduced' },
  '-': { verdict: 'not reproduced' },
  '?': { verdict: 'inconclusive' },
  _: { verdict: 'inconclusive', measured: null },
  i: { verdict: 'not reproduced', kind: 'identity' },
  t: { verdict: 'not reproduced', kind: 'target' },
};

test.each([
  ['++', 'Yes. 2 of 2 observations reproduced.'],
  ['+t', 'Yes. 1 of 1 observation reproduced.'],
  ['+?_', 'Yes, as far as we can tell. 1 of 2 observations reproduced; 1 inconclusive, 1 more not measured.'],
  ['++-', 'Mostly. 2 of 3 observations reproduced; 1 not.'],
  ['++-?', 'In part. 2 of 4 observations reproduced; 1 not, 1 inconclusive.'],
  ['+--', 'In part. 1 of 3 observations reproduced; 2 not.'],
  ['-_', 'Not as far as we can tell. 0 of 1 observation reproduced; 1 not, 1 more not measured.'],
  ['-', 'No. 0 of 1 observation reproduced; 1 not.'],
  ['__', 'This run cannot tell. 2 not measured.'],
  ['it', '0 of 1 identity hold and 0 of 1 target met; 2 not.'],
])('a paper with the verdicts %s held: %s', (signs, answer) => {
  const [study] = studiesOf(fixture());
  const claims = Array.from(signs, (sign) => ({ ...study.claims[0], ...OUTCOMES[sign] }));
  expect(answersOf({ ...study, claims }).held.replaceAll('\u00a0', ' ')).toBe(answer);
});

test('the papers’ tables come in the order of their Roman numbers', () => {
  const results = withPaperTable();
  const race = results.outline.experiments[1];
  race.tables = ['X', 'V', 'IX', 'IV', 'III'].map((number) => ({ ...race.tables[2], number }));
  const numbers = numberedGrids(studiesOf(results)[0].experiments).map(({ number }) => number);
  expect(numbers).toEqual(['III', 'IV', 'V', 'IX', 'X']);
});
