import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../cli.testing.ts';

const RUN = 'run neighbors-natural --preset smoke --levels 2-3 --algorithms samet --no-timing --no-report';

test('run reads images by the mask options, and resume, merge and compare notice other ones', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'labels.pgm'), `P2 8 8 255 ${'0 1 1 0 9 9 0 0 '.repeat(8)}`);
  // Queries are drawn from the image's name.
  mkdirSync(join(cwd, 'pbm'));
  writeFileSync(join(cwd, 'pbm/labels.pgm'), `P1 8 8 ${'01101100'.repeat(8)}`);
  const call = (line: string) => quadbench(line.split(' '), { cwd });
  const [masked, plain, drawn] = await Promise.all([
    call(`${RUN} --images labels.pgm --values 9,1 --page 1 --results masked`),
    call(`${RUN} --images labels.pgm --results plain`),
    call(`${RUN} --images pbm --results drawn`),
  ]);
  expect([masked, plain, drawn]).toMatchObject(Array(3).fill({ status: 0 }));
  expect([masked, plain].map(({ stderr }) => stderr.includes('--foreground nonzero'))).toEqual([false, true]);
  const stored = (name: string) => readResults(join(cwd, name));
  const values = (name: string) => stored(name).rows.map(({ value }) => value);
  expect(['masked', 'plain'].map((name) => stored(name).run.options.mask)).toEqual(['--values 1,9', undefined]);
  expect(values('masked')).toEqual(values('drawn'));
  expect(values('masked')).not.toEqual(values('plain'));

  const refusals = await Promise.all([
    call(`${RUN} --images labels.pgm --values 1,9 --results plain --resume`),
    call('merge plain masked --results merged'),
    call('compare plain masked'),
    call(`${RUN} --values 1,9`),
  ]);
  expect(refusals).toMatchObject(Array(4).fill({ status: 2, stderr: expect.stringContaining('--values 1,9') }));
});
