import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compiledUrl } from '../../contenders/compiled.testing.ts';
import { flagsToLogCompiler, STRAY_LOG_LINE } from './compiler-activity.ts';
import { TIMING_FLAGS } from './worker-process.ts';

const moduleOf = (name: string) => `await import(${JSON.stringify(compiledUrl(`experiments/runner/measure/${name}`))})`;

/** .ci/run names the other supported versions in QUADBENCH_NODES. */
describe.each([process.execPath, ...(process.env.QUADBENCH_NODES?.split(delimiter) ?? [])])('on %s', (node) => {
  /** What a script prints, in a process with a worker's flags. */
  function printed(script: string) {
    const folder = mkdtempSync(join(tmpdir(), 'quadbench-test-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const flags = [...TIMING_FLAGS, ...flagsToLogCompiler(join(folder, 'log')), '--allow-natives-syntax'];
    const source = `const { Stopwatch } = ${moduleOf('stopwatch')};
      const timed = (trial, checksum = 0) => ({ trial, checksum, runMs: Infinity });
      ${script}`;
    const output = execFileSync(node, [...flags, '--input-type=module', '--eval', source], { encoding: 'utf8' });
    return output.split('\n').flatMap((line) => line.replace(STRAY_LOG_LINE, '') || []);
  }

  test('each of 40 compilations is noticed, and a plain call is not taken for one', () => {
    const lines = printed(`
      const { compilerActivity } = ${moduleOf('compiler-activity')};
      const notices = (work) => { const before = compilerActivity(); work(); return compilerActivity() > before; };
      let [noticed, imagined] = [0, 0];
      for (let index = 0; index < 40; index++) {
        const add = new Function('a', 'return a + ' + index);
        %PrepareFunctionForOptimization(add);
        add(1);
        %OptimizeFunctionOnNextCall(add);
        noticed += notices(() => add(2));
        imagined += notices(() => add(3));
      }
      console.log(noticed + ' ' + imagined);`);
    const [noticed, imagined] = String(lines.at(-1)).split(' ').map(Number);
    expect(noticed).toBe(40);
    // V8 may compile the watching code itself.
    expect(imagined).toBeLessThan(10);
  });

  test('code that a later image has made V8 discard is optimised again before it is timed', () => {
    const lines = printed(`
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
      const white = timed({ run, pixels: new Uint8Array(500) });
      stopwatch.warmUp(white, 200, 0);
      fast();
      ({ run, pixels: new Uint8Array(500).fill(1) }).run();
      fast();
      stopwatch.sample(white, 0, false);
      fast();`);
    expect(lines).toEqual(['true', 'false', 'true']);
  });

  test('garbage of either kind is charged, although few samples meet a collection', () => {
    const lines = printed(`
      const kept = [];
      const makers = {
        none: () => { for (let index = 0; index < 200; index++) kept[index & 7] = index; },
        objects: () => { for (let index = 0; index < 4000; index++) kept[index & 7] = { index }; },
        buffers: () => { kept[0] = new Int32Array(20_000); },
      };
      for (const make of Object.values(makers)) {
        // What loading left would count as lasting garbage, if V8 collected it during the warm-up.
        gc();
        const [stopwatch, own] = [new Stopwatch(), timed({ run: () => (make(), 0) })];
        stopwatch.warmUp(own, 20, 0);
        const paused = Array.from({ length: 3000 }, () => stopwatch.sample(own, 0, false).pauseMs).filter(Boolean);
        console.log(String(paused.length));
      }`);
    const [none, ...littering] = lines.map(Number);
    for (const paused of littering) expect(paused).toBeGreaterThan(none);
    for (const paused of littering) expect(paused).toBeLessThan(3000 / 4);
  });

  test('objects that outlive a call are charged even to a single short sample', () => {
    const script = `
      for (const length of [1, 100_000]) {
        const ring = new Array(length).fill(null);
        let at = 0;
        const run = () => { for (let index = 0; index < 500; index++) ring[at++ % length] = { index }; return 0; };
        const [stopwatch, own] = [new Stopwatch(), timed({ run })];
        stopwatch.warmUp(own, 24, 0);
        console.log(String(stopwatch.sample(own, 0, false).pauseMs > 0));
      }`;
    expect(printed(script)).toEqual(['false', 'true']);
  });

  test('the images of earlier blocks are collected before the rounds, where no sample pays for it', () => {
    const lines = printed(`
      const { collectBeforeRounds, collectLeftovers } = ${moduleOf('garbage')};
      const held = () => console.log(String(process.memoryUsage().arrayBuffers > 2 ** 25));
      globalThis.images = Array.from({ length: 40 }, () => new Uint8Array(2 ** 20));
      for (let block = 0; block < 3; block++) collectLeftovers();
      globalThis.images = undefined;
      collectLeftovers();
      held();
      collectBeforeRounds();
      held();`);
    expect(lines).toEqual(['true', 'false']);
  });

  test('a collection just before a sample is not taken out of its time', () => {
    const lines = printed(`
      const spin = () => { for (const end = performance.now() + 0.2; performance.now() < end; ); return 0; };
      const [stopwatch, own] = [new Stopwatch(), timed({ run: spin })];
      stopwatch.warmUp(own, 10, 0);
      // The stopwatch asks for this while it watches for collections, but outside the sample.
      const usage = process.resourceUsage();
      process.resourceUsage = () => (gc(), usage);
      console.log(String(stopwatch.sample(own, 0, false).nanoseconds / 1e6));`);
    expect(Number(lines[0])).toBeGreaterThan(0.15);
  });

  test('a single stalled run is taken again, and a contender that always waits is charged for it', () => {
    const lines = printed(`
      const wait = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
      let stall = 0;
      const [stopwatch, own] = [new Stopwatch(), timed({ run: () => (wait(2 + stall), (stall = 0)) })];
      stopwatch.warmUp(own, 10, 0);
      stall = 500;
      console.log(String(stopwatch.sample(own, 0, false).nanoseconds / 1e6));`);
    expect(Number(lines[0])).toBeGreaterThan(1.9);
    expect(Number(lines[0])).toBeLessThan(500);
  });
});
