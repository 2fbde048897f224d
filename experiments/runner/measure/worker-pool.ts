import { type Build, type Role, WorkerProcess } from './worker-process.ts';

/** Workers by name. One that died is replaced when it is next needed. */
export class WorkerPool {
  #experiment = '';
  readonly #workers = new Map<string, WorkerProcess>();
  readonly #done = new Set<string>();

  /** Timing needs fresh processes. Counting does not, and its processes are the slowest to start. */
  async enter(experiment: string): Promise<void> {
    await Promise.all(
      [...this.#workers.values()].filter(({ role }) => role !== 'counting').map((worker) => worker.stop()),
    );
    this.#experiment = experiment;
    this.#done.clear();
  }

  /** True once in an experiment for each key. */
  isFirstTime(...key: readonly (string | number)[]): boolean {
    const { size } = this.#done;
    return this.#done.add(JSON.stringify(key)).size > size;
  }

  async get(name: string, build: Build, role: Role): Promise<WorkerProcess> {
    const known = this.#workers.get(name);
    const worker = known?.alive ? known : new WorkerProcess(build, role);
    this.#workers.set(name, worker);
    await worker.open(this.#experiment);
    return worker;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers.values()].map((worker) => worker.stop()));
  }
}
