// That the work on regions follows the nodes and the output, from exact counts of steps.

import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { compiledUrl } from '../../contenders/compiled.testing.ts';

const SCRIPT = `
  const load = (path) => import(new URL('../' + path + '.js', ${JSON.stringify(compiledUrl('algorithms/index'))}));
  const { startCounting, countWork } = await load('experiments/runner/counting/counter');
  await startCounting([]);
  const { packedOnRegions: packed } = await load('experiments/contenders/regions');
  const { TreeWriter } = await load('algorithms/packed/writer');
  const { growingImages } = await load('datasets/stand-ins');
  const stepsOn = (tree) => {
    const { table, sieve, fillHoles, outlines, toBytes, fromBytes } = packed;
    const bytes = toBytes(tree);
    const works = [table, (tree) => sieve(tree, 20), fillHoles, outlines, toBytes, () => fromBytes(bytes)];
    for (const work of works) work(tree);
    return works.map((work) => countWork(() => work(tree)).steps);
  };
  const frames = [8, 17].map((level) => {
    const writer = new TreeWriter(0);
    const corner = (hole) => writer.parent(...[0, 1, 2, 3].map((quadrant) => writer.uniform(+(quadrant !== hole))));
    return stepsOn(writer.finish(2 ** level, 2 ** level, writer.parent(corner(3), corner(2), corner(1), corner(0))));
  });
  const rings = growingImages.images({ levels: [9, 11], seed: 1 }).filter(({ name }) => name === 'ring');
  console.log(JSON.stringify({ frames, rings: rings.map(({ load }) => stepsOn(packed.build(load()))) }));`;

test('steps stay the same for the same blocks at any size, and grow with a ring’s outline and not its area', () => {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', SCRIPT], { encoding: 'utf8' });
  const { frames, rings }: Record<string, number[][]> = JSON.parse(output);
  const growths = ([small, large]: number[][]) => small.map((steps, at) => large[at] / steps);
  // 262,144 times the pixels.
  expect(growths(frames)).toEqual(Array(6).fill(1));
  // 16 times the pixels, and 4 times the outline.
  expect(growths(rings).map((growth) => growth > 3 && growth < 5)).toEqual(Array(6).fill(true));
});
