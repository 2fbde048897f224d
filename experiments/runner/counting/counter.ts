import { realpathSync } from 'node:fs';
import Module from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MessageChannel } from 'node:worker_threads';
import type { Trial } from '../../framework/task.ts';
import { optimiseLater } from '../v8-tuning.ts';
import { countBuiltIns, HELPERS } from './built-ins.ts';
import { countCommonJs } from './commonjs.ts';
import type { HookData } from './counter-hook.ts';
import {
  ACCESSES,
  ALLOCATED,
  BUILT_IN_STEPS,
  HELPERS_NAME,
  TALLY_NAME,
  takeUnseen,
  tally,
  uncounted,
  WASM_STEPS,
} from './tally.ts';
import { watchThreads } from './threads.ts';
import { countWasm } from './wasm.ts';

export interface Counts {
  /** Array elements read or written, without constant tables. */
  readonly accesses: number;
  /** Turns of loops, calls of functions, and elements that built-in functions go through. */
  readonly steps: number;
  /** Bytes of typed arrays made. */
  readonly allocated: number;
}

export interface Work extends Counts {
  /** The steps of each loop and function, and of WebAssembly as one. */
  readonly sites: Float64Array;
}

let takeWasmSteps: () => number;

/** Counts in the library, the contenders, the plug-ins and their packages. Call it before any of them is loaded. */
export async function startCounting(plugins: readonly string[]): Promise<void> {
  optimiseLater();
  Object.defineProperties(globalThis, { [TALLY_NAME]: { value: tally }, [HELPERS_NAME]: { value: HELPERS } });
  const build = new URL('../../../', import.meta.url).href;
  const { port1, port2: port } = new MessageChannel();
  if (plugins.length > 0) {
    const { instrument } = await import('./instrument.ts');
    countCommonJs(fileURLToPath(build), port1, (...args) => uncounted(() => instrument(...args)));
  }
  await hookModules({ build, plugins: plugins.map((file) => pathToFileURL(realpathSync(file)).href), port });
  takeWasmSteps = countWasm();
  watchThreads();
  countBuiltIns();
}

/** Node 26 deprecates `register`. Before it, `registerHooks` can leave CommonJS uncounted, as in Node 22.17. */
async function hookModules(data: HookData): Promise<void> {
  const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
  if (registerHooks && Number.parseInt(process.versions.node, 10) >= 26)
    registerHooks((await import('./counter-hook.ts')).hooksInThread(data));
  else Module.register<HookData>('./counter-hook.js', import.meta.url, { data, transferList: [data.port] });
}

export function countWork(work: () => void): Work {
  takeWasmSteps();
  for (let slot = 0; slot < tally.length; slot++) tally[slot] = 0;
  work();
  tally[WASM_STEPS] = takeWasmSteps();
  const counted = new Float64Array(tally);
  const sites = counted.subarray(WASM_STEPS);
  let steps = counted[BUILT_IN_STEPS];
  for (let site = 0; site < sites.length; site++) steps += sites[site];
  return { accesses: counted[ACCESSES], steps, allocated: counted[ALLOCATED], sites };
}

/** The counts are for one operation of a repeated run; the other figures are for a whole run. */
export interface TrialCounts extends Counts {
  readonly stepsInRun: number;
  /** The first run's steps in loops and functions, and how many of those the second did not take. */
  readonly firstSteps: number;
  readonly vanishedSteps: number;
  /** The two runs differed in some count. */
  readonly keepsState: boolean;
  /** Why some of the work could not be counted. A part would pass for the whole, so the three counts are then 0. */
  readonly unseen?: string;
}

/**
 * A first run may make tables and scratch memory, unless an earlier case did. The second is like a timed one. Code that
 * is known to be `stateless` needs no second, unless the first allocated.
 */
export function countTrial(trial: Trial, stateless = false): TrialCounts {
  takeUnseen();
  const first = countWork(() => trial.run());
  const isRepeated = !stateless || first.allocated > 0;
  if (isRepeated) takeUnseen();
  const { accesses, steps, allocated, sites } = isRepeated ? countWork(() => trial.run()) : first;
  const unseen = takeUnseen();
  let [firstSteps, vanishedSteps] = [0, 0];
  for (let site = 0; site < sites.length; site++) {
    firstSteps += first.sites[site];
    vanishedSteps += Math.max(first.sites[site] - sites[site], 0);
  }
  const size = trial.size ?? 1;
  return {
    accesses: accesses / size,
    steps: steps / size,
    allocated: allocated / size,
    ...(unseen && { accesses: 0, steps: 0, allocated: 0, unseen }),
    stepsInRun: steps,
    firstSteps,
    vanishedSteps,
    keepsState: first.accesses !== accesses || first.steps !== steps || first.allocated !== allocated,
  };
}
