import { isProgram } from '../../framework/program.ts';
import type { Task } from '../../framework/task.ts';
import type { ContenderInBuild } from './loader.ts';
import { originOf } from './origin.ts';
import type { Origin } from './protocol.ts';
import { type Build, OWN_BUILD_FOLDER, type Role, WorkerProcess } from './worker-process.ts';

/** Workers by name. One that died is replaced when it is next needed. */
export class WorkerPool {
  readonly #workers = new Map<string, WorkerProcess>();
  readonly #done = new Set<string>();

  /** Each experiment needs fresh processes for timing. Counting does not, and its processes are the slowest to start. */
  async nextExperiment(): Promise<void> {
    await this.renew([...this.#workers].flatMap(([name, { role }]) => (role === 'counting' ? [] : name)));
    this.#done.clear();
  }

  /** Ends these workers, so that fresh ones take their place. */
  async renew(names: readonly string[]): Promise<void> {
    await Promise.all([...new Set(names)].map((name) => this.#workers.get(name)?.stop()));
  }

  /** True once in an experiment for each key. */
  isFirstTime(...key: readonly (string | number)[]): boolean {
    const { size } = this.#done;
    return this.#done.add(JSON.stringify(key)).size > size;
  }

  /** The process in which a contender is checked and timed. */
  async of({ name, contender, experiment, build }: ContenderInBuild, task: Task): Promise<WorkerProcess> {
    const origin = build.folder === OWN_BUILD_FOLDER ? await originOf(task, contender) : undefined;
    return this.get(name, experiment, build, isProgram(contender) ? 'program' : 'script', origin);
  }

  async get(name: string, experiment: string, build: Build, role: Role, origin?: Origin): Promise<WorkerProcess> {
    const known = this.#workers.get(name);
    const worker = known?.alive ? known : new WorkerProcess(build, role);
    this.#workers.set(name, worker);
    await worker.open(experiment, origin);
    return worker;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers.values()].map((worker) => worker.stop()));
  }
}
