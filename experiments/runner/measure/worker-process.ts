import { type ChildProcess, fork } from 'node:child_process';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { scratchFolder, tellReaper } from './cleanup.ts';
import { flagsToLogCompiler, STRAY_LOG_LINE } from './compiler-activity.ts';
import { ContenderFailure } from './failure.ts';
import { type CallName, type Origin, type Reply, type ReplyOf, type RequestOf, WORKER_PATH } from './protocol.ts';

/** Compiled code: an output folder and the plug-ins that were compiled against it. */
export interface Build {
  readonly folder: string;
  readonly plugins: readonly string[];
  /** The current folder of its workers. Left out, the runner's. */
  readonly cwd?: string;
}

export const OWN_BUILD_FOLDER: string = fileURLToPath(new URL('../../..', import.meta.url));

export type Role = 'script' | 'program' | 'counting';

/** Starting is not the contender's work, so a short `--timeout` does not apply to it. */
export const START_SECONDS = 120;

export const TIMING_FLAGS: readonly string[] = [
  '--expose-gc',
  // No process may compile or collect in the background while another is being timed. A compiler on the main thread
  // also makes the same choices each time, where a background one leaves like processes 20 % apart.
  '--no-memory-reducer',
  '--single-threaded-gc',
  '--no-concurrent-recompilation',
  '--no-concurrent-sparkplug',
  // WebAssembly is optimised at its first call, and not in the background some time after the warm-up.
  '--no-liftoff',
  // A function that is one long loop would otherwise keep the slower code that was swapped in while it ran.
  '--no-use-osr',
];

let logFolder: string | undefined;
let logs = 0;

function flagsFor(role: Role): string[] {
  // Counting runs each operation only twice, and its code's speed is not measured.
  if (role === 'counting') return TIMING_FLAGS.filter((flag) => flag !== '--no-use-osr');
  logFolder ??= scratchFolder();
  return [...TIMING_FLAGS, ...flagsToLogCompiler(join(logFolder, `${logs++}.log`))];
}

// Left to itself, glibc hands freed arrays back at once, and their page faults can cost more than the algorithm.
const KEEP_FREED_MEMORY = { MALLOC_TRIM_THRESHOLD_: String(2 ** 26), MALLOC_MMAP_THRESHOLD_: String(2 ** 25) };

function environmentOf({ plugins }: Build): NodeJS.ProcessEnv {
  const environment = { ...KEEP_FREED_MEMORY, ...process.env };
  // Reading extra certificates doubles the time that Node takes to start, and only a plug-in could need them.
  return plugins.length > 0 ? environment : { ...environment, NODE_EXTRA_CA_CERTS: undefined };
}

/** A contender's own prints go to stderr, since stdout is for data. */
function forwardPrints(output: Socket): void {
  createInterface({ input: output.unref() }).on('line', (line) => {
    const printed = line.replace(STRAY_LOG_LINE, '');
    if (printed || !line) process.stderr.write(`${printed}\n`);
  });
}

/** The runner's end of a worker. */
export class WorkerProcess {
  readonly role: Role;
  /** A program's worker has a process group of its own, so that whatever it starts can be ended with it. */
  readonly leadsGroup: boolean;
  /** True once it has said that it can hold several cases. The workers of earlier releases cannot. */
  takesTurns = false;
  readonly #build: Build;
  readonly #child: ChildProcess;
  readonly #ended: Promise<void>;
  #pending: ((outcome: Reply | ContenderFailure) => void) | undefined;
  #failure: ContenderFailure | undefined;
  #experiment: string | undefined;

  constructor(build: Build, role: Role) {
    this.#build = build;
    this.role = role;
    this.leadsGroup = role === 'program' && process.platform !== 'win32';
    const child = fork(join(build.folder, WORKER_PATH), {
      execArgv: flagsFor(role),
      detached: this.leadsGroup,
      env: environmentOf(build),
      serialization: 'advanced',
      cwd: build.cwd,
      stdio: ['ignore', 'pipe', 2, 'ipc'],
    });
    this.#child = child;
    if (child.stdout) forwardPrints(child.stdout as Socket);
    const target = child.pid && (this.leadsGroup ? -child.pid : child.pid);
    if (target) tellReaper('add', target);
    child.on('message', (reply: Reply) => this.#pending?.(reply));
    this.#ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.#fail(new ContenderFailure('crashed', cause));
        if (target) tellReaper('delete', target);
        resolve();
      };
      child.on('error', (error) => end(`its process failed: ${error.message}`));
      child.on('exit', (code, signal) => end(`its process ended with ${signal ?? `exit code ${code}`}`));
    });
  }

  /** Loads the experiment, unless it is the one that the worker has. */
  async open(experiment: string, origin?: Origin): Promise<void> {
    if (experiment === this.#experiment) return;
    try {
      const counting = this.role === 'counting';
      const request = { experiment, plugins: this.#build.plugins, counting, origin };
      const reply = await this.call('open', request, START_SECONDS);
      this.takesTurns = reply?.takesTurns ?? false;
      this.#experiment = experiment;
    } catch (error) {
      await this.stop();
      throw error;
    }
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  get alive(): boolean {
    return this.#failure === undefined;
  }

  /** Rejects with a ContenderFailure if the worker throws, ends or takes too long. */
  call<Name extends CallName>(call: Name, request: RequestOf<Name>, timeoutSeconds: number): Promise<ReplyOf<Name>> {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      // Counted in ticks, so that time in which the whole run was suspended is not held against the contender.
      const ticks = Math.ceil(timeoutSeconds);
      let passed = 0;
      const tick = (): void => {
        if (++passed >= ticks) this.#fail(new ContenderFailure('hung', `no answer within ${timeoutSeconds} s`));
      };
      const timer = setInterval(tick, (1000 * timeoutSeconds) / ticks || 1000);
      this.#pending = (outcome): void => {
        clearInterval(timer);
        this.#pending = undefined;
        if (outcome instanceof ContenderFailure) reject(outcome);
        else if (!('error' in outcome)) resolve(outcome.value as ReplyOf<Name>);
        else reject(new ContenderFailure(outcome.kind ?? (outcome.wrong ? 'wrong' : 'threw'), outcome.error));
      };
      // A failed send means that the process has ended, which its exit reports.
      this.#child.send({ call, request }, () => undefined);
    });
  }

  async stop(): Promise<void> {
    this.#fail(new ContenderFailure('crashed', 'its process was stopped'));
    await this.#ended;
  }

  #fail(failure: ContenderFailure): void {
    if (!this.#failure) this.#kill();
    this.#failure ??= failure;
    this.#pending?.(this.#failure);
  }

  #kill(): void {
    try {
      if (this.leadsGroup && this.pid) process.kill(-this.pid, 'SIGKILL');
      else this.#child.kill('SIGKILL');
    } catch {
      // The whole group has ended already.
    }
  }
}
