import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { compiledUrl } from '../../contenders/compiled.testing.ts';
import { flagsToLogDiscards } from './compiler-activity.ts';
import { TIMING_FLAGS } from './worker-process.ts';

test('code that a later image has made V8 discard is optimised again before it is timed', () => {
  const folder = mkdtempSync(join(tmpdir(), 'quadbench-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const script = `
    const { Stopwatch } = await import(${JSON.stringify(compiledUrl('experiments/runner/measure/stopwatch'))});
    function area(pixels) {
      let black = 0;
      for (let pixel = 0; pixel < pixels.length; pixel++) if (pixels[pixel]) black += Math.sign(pixels[pixel]);
      return black;
    }
    // Outside the optimiser's reach, so that it does not take a copy of area into itself.
    function run() { return area(this.pixels); }
    %NeverOptimizeFunction(run);
    const stopwatch = new Stopwatch();
    const fast = () => console.log(%ActiveTierIsTurbofan(area));
    stopwatch.warmUp({ run, pixels: new Uint8Array(500) }, 0, 400, 0);
    fast();
    const black = { run, pixels: new Uint8Array(500).fill(1) };
    black.run();
    fast();
    stopwatch.warmUp(black, 500, 400, 0);
    fast();`;
  const flags = [...TIMING_FLAGS, ...flagsToLogDiscards(join(folder, 'log')), '--allow-natives-syntax'];
  const output = execFileSync(process.execPath, [...flags, '--input-type=module', '--eval', script]);
  expect(output.toString()).toBe('true\nfalse\ntrue\n');
});
