// Run beside an installed quadbench. It uses those packages of dist/node_modules that a short run may not reach.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { Readable } from 'node:stream';
import { landMap } from './node_modules/quadbench/dist/datasets/maps.js';
import { takeArchive } from './node_modules/quadbench/dist/datasets/usc-sipi/archive.js';
import { chiSquare } from './node_modules/quadbench/dist/experiments/oracles/random-trees.js';
import { marginOfError } from './node_modules/quadbench/dist/results/analysis/statistics.js';

// With one and two degrees of freedom, these distributions have closed forms.
assert.ok(Math.abs(marginOfError([-1, 1]) - Math.tan(0.475 * Math.PI)) < 1e-9);
assert.ok(Math.abs(chiSquare(3, 2).pValue - Math.exp(-1.5)) < 1e-12);

const { pixels } = await landMap(5);
assert.deepEqual([pixels[0] !== 0, pixels[31 * 32 + 16] !== 0], [false, true], 'sea at one pole, land at the other');

const members = [];
const archive = Readable.from([execFileSync('tar', ['-cz', 'package.json'])]);
await takeArchive(archive, { wants: () => true, offer: (bytes) => members.push(JSON.parse(bytes).type) });
assert.deepEqual(members, ['module']);
