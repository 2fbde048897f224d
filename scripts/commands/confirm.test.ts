import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { judgeStored } from '../../experiments/runner/judge-stored.ts';
import { bothRuns } from '../../results/analysis/verdicts.ts';
import { resultsOf, row } from '../../results/format/results.testing.ts';
import { saveResults } from '../../results/store/checkpoints.ts';
import { readRepeats, readResults } from '../../results/store/read.ts';
import { quadbench, scratch } from '../cli.testing.ts';

/** A run of mlq that can judge the claim on space alone: 28 bits a node reproduce it. */
async function runWith(bits: number, seed: number) {
  const fixed = { experiment: 'mlq', dataset: 'disc', image: 'disc', level: 12 };
  const { outline, ...results } = resultsOf(
    [
      row({ ...fixed, algorithm: 'image', operation: 'describe', metric: 'blackLeaves', value: 800 }),
      row({ ...fixed, algorithm: 'mlq-bits', operation: 'build', metric: 'bytes', value: 100 * bits }),
      row({ ...fixed, algorithm: 'gargantini', operation: 'pack', metric: 'packedBytes', value: 3600 }),
    ],
    { seed },
  );
  const experiments = [{ ...outline.experiments[0], id: 'mlq' }];
  const folder = scratch();
  saveResults(
    folder,
    await judgeStored({ ...results, outline: { datasets: [{ id: 'disc', title: '' }], experiments } }, []),
  );
  return folder;
}

test('a confirmed folder keeps both runs, and merging it withdraws the same verdicts', async () => {
  const [first, second, confirmed] = [await runWith(28, 1), await runWith(36, 2), scratch()];
  expect((await quadbench(['confirm', first, second, '--results', confirmed])).status).toBe(0);
  const results = readResults(confirmed);
  expect(results.claims[0]).toMatchObject({ id: 'mlq-space', verdict: 'inconclusive', cause: 'noise' });
  expect(bothRuns(results.claims[0], results.outline.experiments[0].claims[0])).toMatchObject([
    { measured: 22.2222, verdict: 'reproduced' },
    { measured: 0, verdict: 'not reproduced' },
  ]);
  expect(readRepeats(confirmed)).toEqual([readResults(second)]);

  const merge = async () => {
    const merged = scratch();
    return { merged, ...(await quadbench(['merge', confirmed, '--results', merged])) };
  };
  const { merged } = await merge();
  expect([readResults(merged).claims, readRepeats(merged).length]).toEqual([results.claims, 1]);

  // As in format version 2.
  rmSync(join(confirmed, 'repeat'), { recursive: true });
  const alone = await merge();
  expect(alone.stderr).toContain('lacks the run that confirmed it');
  expect(readResults(alone.merged).claims).toEqual(results.claims);

  const table = join(confirmed, 'mlq.csv');
  writeFileSync(table, readFileSync(table, 'utf8').replace(/^.*gargantini.*\n/m, ''));
  expect(await merge()).toMatchObject({ status: 2, stderr: expect.stringContaining('mlq.csv has lost rows') });
});
