import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { isRobust } from '../../results/analysis/verdicts.ts';
import { formatChoices, formatClaims } from '../../results/store/claim-files.ts';
import { readResults } from '../../results/store/read.ts';
import { judgeStored } from './judge-stored.ts';

const REFERENCE = join(PACKAGE_ROOT, 'results/reference');

test('judging the committed reference again gives its claims.csv and sensitivity.csv', async () => {
  const stored = readResults(REFERENCE);
  const again = await judgeStored(stored, []);
  expect(again.outline.experiments.flatMap(({ errors }) => errors)).toEqual([]);

  // `confirm` withdraws the verdicts that a second seed did not repeat. It records that seed's for claims alone.
  const repeats = stored.outline.experiments.flatMap(({ claims }) => claims.map(({ repeat }) => repeat));
  const sensitivity = again.sensitivity.map((row, index) =>
    repeats[0] && stored.sensitivity[index]?.verdict === 'inconclusive'
      ? { ...row, verdict: 'inconclusive' as const }
      : row,
  );
  const claims = again.claims.map((row, index) => {
    const verdict = (repeats[index]?.verdict ?? row.verdict) === row.verdict ? row.verdict : 'inconclusive';
    return { ...row, verdict, robust: isRobust({ ...row, verdict }, sensitivity) };
  });
  expect(formatClaims(claims)).toBe(readFileSync(join(REFERENCE, 'claims.csv'), 'utf8'));
  expect(formatChoices(sensitivity)).toBe(readFileSync(join(REFERENCE, 'sensitivity.csv'), 'utf8'));
});
