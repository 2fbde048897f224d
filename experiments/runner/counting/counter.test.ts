// Each way to run WebAssembly is counted, or voids the count. Counting changes globals, so it has a process of its own.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CLI, scratch } from '../../../scripts/cli.testing.ts';

const section = (id: number, ...content: number[]) => [id, content.length, ...content];
const COUNT_DOWN = [0x03, 0x40, 0x20, 0, 0x41, 1, 0x6b, 0x22, 0, 0x0d, 0, 0x0b];

/** A module that exports f(n). Type 1 is `type`, and the sections of `before` and `after` surround the exports. */
function binary(body: number[], { type = [0x60, 0, 0], before = [] as number[], after = [] as number[] } = {}) {
  return [
    [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    section(1, 2, 0x60, 1, 0x7f, 0, ...type),
    section(3, 1, 0),
    before,
    section(7, 1, 1, 0x66, 0, 0),
    after,
    section(10, 1, body.length + 2, 0, ...body, 0x0b),
  ].flat();
}

const PLAIN = binary(COUNT_DOWN);
const LATER = {
  tryTable: binary([0x02, 0x40, 0x1f, 0x40, 1, 2, 0, ...COUNT_DOWN, 0x0b, 0x0b]),
  fill64: binary([0x42, 0, 0x41, 3, 0x20, 0, 0xad, 0xfc, 11, 0], { before: section(5, 1, 4, 1) }),
  // A copy from a narrow memory into a wide one has a narrow length.
  mixedCopy: binary([0x42, 0, 0x41, 0, 0x20, 0, 0xfc, 10, 0, 1], { before: section(5, 2, 4, 1, 0, 1) }),
  arrayFill: binary([0x02, 0x64, 1, 0x20, 0, 0xfb, 7, 1, 0x0b, 0x41, 0, 0x41, 3, 0x20, 0, 0xfb, 16, 1], {
    type: [0x5e, 0x7f, 1],
  }),
  // The second global is a copy of the first, 10. It is the loop's length, and an offset in a table.
  ownGlobals: binary([0x23, 1, 0x21, 0, ...COUNT_DOWN], {
    before: [...section(4, 1, 0x70, 0, 11), ...section(6, 2, 0x7f, 0, 0x41, 10, 0x0b, 0x7f, 0, 0x23, 0, 0x0b)],
    after: section(9, 1, 0, 0x23, 1, 0x0b, 1, 0),
  }),
};

const SCRIPT = `
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { countTrial, startCounting } from '${new URL('../experiments/runner/counting/counter.js', pathToFileURL(CLI))}';
await startCounting([]);
const found = {};
const count = (name, { f }) => {
  const { steps, unseen } = countTrial({ run: () => f(10) });
  found[name] = unseen ? [steps, unseen] : steps;
};
const plain = Uint8Array.from(${JSON.stringify(PLAIN)});
const download = () => new Response(plain, { headers: { 'content-type': 'application/wasm' } });
const module = new WebAssembly.Module(plain);
found.imports = WebAssembly.Module.imports(module);
count('constructors', new WebAssembly.Instance(module).exports);
count('instantiate', (await WebAssembly.instantiate(plain)).instance.exports);
count('instantiateStreaming', (await WebAssembly.instantiateStreaming(download())).instance.exports);
count('compileStreaming', (await WebAssembly.instantiate(await WebAssembly.compileStreaming(download()))).exports);
count('import', await import('./a.wasm'));
for (const [name, bytes] of Object.entries(${JSON.stringify(LATER)})) {
  const later = Uint8Array.from(bytes);
  if (WebAssembly.validate(later)) count(name, (await WebAssembly.instantiate(later)).instance.exports);
}
const worker = new Worker(
  \`const { parentPort, workerData } = require('node:worker_threads');
  new WebAssembly.Instance(workerData).exports.f(10);
  parentPort.postMessage(workerData);\`,
  { eval: true, workerData: module },
);
count('fromThread', new WebAssembly.Instance((await once(worker, 'message'))[0]).exports);
count('toThread', { f: (n) => worker.postMessage(n) });
count('afterwards', new WebAssembly.Instance(module).exports);
console.log(JSON.stringify(found));`;

test('a call and ten turns, bytes or elements are eleven steps, however the module is written or loaded', () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'a.wasm'), Uint8Array.from(PLAIN));
  writeFileSync(join(cwd, 'count.mjs'), SCRIPT);
  const flags = ['--experimental-wasm-modules'].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag));
  const output = execFileSync(process.execPath, [...flags, '--throw-deprecation', 'count.mjs'], { cwd, stdio: 'pipe' });
  const counted = ['constructors', 'instantiate', 'instantiateStreaming', 'compileStreaming', 'import', 'afterwards'];
  const supported = Object.entries(LATER).filter(([, bytes]) => WebAssembly.validate(Uint8Array.from(bytes)));
  if (Number.parseInt(process.versions.node, 10) >= 25) expect(supported).toHaveLength(Object.keys(LATER).length);
  expect(JSON.parse(output.toString())).toEqual({
    ...Object.fromEntries([...counted, ...supported.map(([name]) => name)].map((name) => [name, 11])),
    imports: [],
    fromThread: [0, 'it runs WebAssembly that the counter cannot read'],
    toThread: [0, 'it hands work to another thread'],
  });
});
