// What a script meets: the first labeling in a fresh process with default flags, into a new label image.
// Usage: node dist/scripts/dev/first-call.js IMAGE [PROCESSES]

import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { formatEstimate } from '../../results/analysis/estimate.ts';
import { summarizeTimes } from '../../results/analysis/statistics.ts';

/** Each program reads the pixels from stdin, and prints the count and the milliseconds of loading and of the call. */
function inNode(load: string, call: string): string[] {
  const source = `
    import { readFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    const [width, height, pixels] = [Number(process.argv[1]), Number(process.argv[2]), readFileSync(0)];
    const start = performance.now();
    ${load}
    const loaded = performance.now();
    ${call}
    const done = performance.now();
    console.log(count, loaded - start, done - loaded);`;
  return [process.execPath, '--input-type=module', '--eval', source];
}

const NATIVE = `
import sys
from time import perf_counter
pixels = sys.stdin.buffer.read()
start = perf_counter()
import cv2, numpy
cv2.setNumThreads(1)
loaded = perf_counter()
image = numpy.frombuffer(pixels, numpy.uint8).reshape(int(sys.argv[2]), int(sys.argv[1]))
count, labels = cv2.connectedComponents(image, connectivity=8)
done = perf_counter()
print(count - 1, 1000 * (loaded - start), 1000 * (done - loaded))`;

const LIBRARY = new URL('../../algorithms/index.js', import.meta.url).href;

const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  packed: inNode(
    `const { packedLabelImage } = await import(${JSON.stringify(LIBRARY)});`,
    'const { count } = packedLabelImage({ width, height, pixels }, 8);',
  ),
  opencv: inNode(
    `const cv = createRequire(${JSON.stringify(fileURLToPath(import.meta.url))})('@techstark/opencv-js');
     await new Promise((resolve) => void cv.then(() => resolve()));`,
    `const image = new cv.Mat(height, width, cv.CV_8UC1);
     image.data.set(pixels);
     const count = cv.connectedComponents(image, new cv.Mat(), 8, cv.CV_32S) - 1;`,
  ),
  'opencv-native': [process.env.QUADBENCH_PYTHON || 'python3', '-c', NATIVE],
};

const [path, processes = '9'] = process.argv.slice(2);
if (!path || !/^[1-9]\d*$/.test(processes)) {
  console.error('usage: node dist/scripts/dev/first-call.js IMAGE [PROCESSES]');
  process.exit(2);
}
const { width, height, pixels } = (await readBinaryImage(path)).bitmap;
const samples = new Map(Object.keys(COMMANDS).map((id): [string, number[][]] => [id, []]));
for (let round = 0; round < Number(processes); round++) {
  for (const [id, taken] of samples) {
    const [command, ...args] = COMMANDS[id];
    const { status, stdout } = spawnSync(command, [...args, `${width}`, `${height}`], {
      input: pixels,
      encoding: 'utf8',
    });
    if (status === 0) taken.push(stdout.split(' ').map(Number));
    else if (samples.delete(id)) console.error(`notice: ${id} cannot run here`);
  }
}
console.log(`${width}×${height}, 8-connected: geometric means of ${processes} processes, with 95 % intervals`);
for (const [id, taken] of samples) {
  const ms = (field: number): string => formatEstimate(summarizeTimes(taken.map((each) => [each[field]])), ' ms');
  console.log(`${id.padEnd(14)} first call ${ms(2)}, after loading for ${ms(1)}; ${taken[0][0]} components`);
}
