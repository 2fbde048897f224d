import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';
import { formatChoices, formatClaims } from '../../results/store/claim-files.ts';
import { readRepeats, readResults } from '../../results/store/read.ts';
import { judgeWithRepeats } from './judge-stored.ts';

const REFERENCE = join(PACKAGE_ROOT, 'results/reference');

test('judging the committed reference again gives its verdicts and its prose', async () => {
  const stored = readResults(REFERENCE);
  const { results } = await judgeWithRepeats(stored, readRepeats(REFERENCE), []);
  expect(results.outline.experiments.flatMap(({ errors }) => errors)).toEqual([]);
  const advice = 'run `npm run report`';
  expect(formatClaims(results.claims), advice).toBe(readFileSync(join(REFERENCE, 'claims.csv'), 'utf8'));
  expect(formatChoices(results.sensitivity), advice).toBe(readFileSync(join(REFERENCE, 'sensitivity.csv'), 'utf8'));
  expect(JSON.parse(JSON.stringify(results.outline)), advice).toEqual(stored.outline);
});
