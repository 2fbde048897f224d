// The costs that the TLHQT's paper promises, from exact counts of array accesses.

import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { FLAT } from '../framework/rules.ts';
import { compiledUrl } from './compiled.testing.ts';

/** Runs `body` on each growing image in a process that counts, and returns how much each cost that it notes grows. */
function growths(levels: readonly [number, number], body: string) {
  const script = `
    const load = (path) => import(new URL('../' + path + '.js', ${JSON.stringify(compiledUrl('algorithms/index'))}));
    const { startCounting, countWork } = await load('experiments/runner/counting/counter');
    await startCounting([]);
    const { growingImages } = await load('datasets/stand-ins');
    const costs = {};
    for (const { name, load: draw } of growingImages.images({ levels: [${levels}], seed: 1 })) {
      const bitmap = draw();
      const note = (what, units, work) => (costs[what + ' on ' + name] ??= []).push(countWork(work).accesses / units);
      ${body}
    }
    console.log(JSON.stringify(costs));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], { encoding: 'utf8' });
  const costs: Record<string, [number, number]> = JSON.parse(output);
  return Object.entries(costs).map(([name, [low, high]]) => ({ name, growth: high / low }));
}

const notFlat = (all: ReturnType<typeof growths>) => all.filter(({ growth }) => !(growth <= FLAT));

test('from level 8 to 11, threads and the active border make as many accesses for each black node', () => {
  const all = growths(
    [8, 11],
    `const { tlhqt, sametTamminen } = await load('experiments/contenders/labelers');
    const threaded = tlhqt.build(bitmap);
    const leaves = sametTamminen.build(bitmap);
    const blacks = threaded.codes.length;
    for (const name of ['label', 'perimeter', 'euler']) note('tlhqt ' + name, blacks, () => tlhqt[name](threaded));
    for (const name of ['label', 'perimeter', 'geometry'])
      note('border ' + name, blacks, () => sametTamminen[name](leaves));
    const image = new Int32Array(bitmap.pixels.length);
    note('painting', blacks, () => tlhqt.paint(threaded, tlhqt.label(threaded), image));`,
  );
  expect(all).toHaveLength(14);
  // Painting is O(pixels), which shows that the count can tell.
  expect(notFlat(all).map(({ name }) => name)).toEqual(['painting on ring']);
});
